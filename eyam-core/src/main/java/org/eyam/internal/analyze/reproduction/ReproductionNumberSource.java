package org.eyam.internal.analyze.reproduction;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.dynamics.Reproduction;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Gives runs the reproduction numbers of the next-generation matrix.
 *
 * @param infected the infected states; if there are none, they are found from the model's structure
 * @param forcing with one, R0 is the threshold of the periodic system
 */
public record ReproductionNumberSource(
        BitSet infected, @Nullable Forcing forcing) implements Reproduction.Source {
    public ReproductionNumberSource(BitSet infected) {
        this(infected, null);
    }

    @Override
    public Reproduction of(Scenario scenario) {
        VectorField field = new VectorField(scenario);
        if (field.hasLag()) {
            throw new InputException(
                    "`r0` and `rt` come from a next-generation matrix, which a model with a `lag` does not have;"
                            + " write the formula as a `let`, and report that");
        }
        // The compiled model serves any values of its parameters.
        BitSet varied = new BitSet();
        varied.set(0, scenario.parameters().length);
        Infection infection = Infection.of(field, infected, varied);
        if (infection == null) {
            throw new InputException(
                    "`r0` and `rt` need an infection, and none was found in this model; name its states with --infected");
        }
        if (infection.infected().cardinality() > ReproductionNumbers.MOST_INFECTED) {
            throw new InputException("`r0` and `rt` are limited to " + Numbers.count(ReproductionNumbers.MOST_INFECTED)
                    + " infected states; leave them out");
        }
        if (forcing != null) {
            PeriodicReproduction.require(field);
        }
        return new Shared(infection, field.names(infection.infected()), forcing);
    }

    private static final class Shared implements Reproduction {
        private final ReproductionNumbers numbers;
        private final FlatModel model;
        private final List<String> names;
        private final @Nullable Forcing forcing;

        /** A run asks several times for one scenario's. */
        private final Map<Scenario, Double> known = new WeakHashMap<>();

        Shared(Infection infection, List<String> names, @Nullable Forcing forcing) {
            this.forcing = forcing;
            numbers = new ReproductionNumbers(infection);
            model = infection.model;
            this.names = names;
        }

        @Override
        public synchronized double r0(Scenario scenario) {
            return known.computeIfAbsent(scenario, key -> basic(key.on(model)));
        }

        private double basic(Scenario scenario) {
            if (forcing == null) {
                return numbers.r0(scenario);
            }
            forcing.check(scenario);
            return numbers.periodic(scenario, forcing).r0();
        }

        @Override
        public synchronized double rt(double time, double[] state, double[] parameters) {
            return numbers.effective(time, state, parameters);
        }

        @Override
        public List<String> infected() {
            return names;
        }
    }
}
