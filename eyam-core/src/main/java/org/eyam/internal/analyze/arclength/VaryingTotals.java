package org.eyam.internal.analyze.arclength;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.eyam.error.ComputationException;
import org.eyam.internal.analyze.field.ConservedTotals;
import org.eyam.internal.analyze.field.DependentStates;
import org.eyam.internal.model.Scenario;

/** The conserved totals of a model as a value varies. That may change the start, and the weights too. For one thread. */
public final class VaryingTotals {
    /**
     * Conservation laws as plain numbers.
     *
     * @param live the states that are no mere counters
     */
    public record Laws(BitSet live, List<double[]> weights) {
        public static Laws of(ConservedTotals totals, int size) {
            return new Laws(
                    totals.live(),
                    totals.laws().stream().map(law -> law.weights(size)).toList());
        }
    }

    /** The laws at one value, each solved for a state, as equations. */
    public final class Constraints {
        public final DependentStates dependent;
        private final double[] preference;
        private final double value;

        private Constraints(double[] preference, double value) {
            this.preference = preference;
            this.value = value;
            dependent = DependentStates.of(laws(value).weights(), preference);
        }

        /** By how much a state misses the total of the law that is solved for one of its members. */
        public double residual(int member, double[] state) {
            double[] weights = Objects.requireNonNull(dependent.rows().get(member));
            double[] start = sameStart ? generic : range.scenario(base, value).starts();
            double residual = 0;
            for (int i = 0; i < start.length; i++) {
                residual += weights[i] * (state[i] - start[i]);
            }
            return residual;
        }

        /** The derivative of that by the varied value. Newton's method needs it only roughly. */
        public double slope(int member, double[] state) {
            if (sameStart && sameWeights) {
                return 0;
            }
            double step = Math.copySign(1e-7 * range.scale(value), range.generic() - value);
            return (new Constraints(preference, value + step).residual(member, state) - residual(member, state)) / step;
        }
    }

    private final Scenario base;
    private final ParameterRange range;
    private final Function<Scenario, Laws> finder;
    private final Laws usual;
    private final double[] generic;
    private final boolean sameStart;
    private final boolean sameWeights;
    private final Map<Double, Laws> known = new HashMap<>();

    public VaryingTotals(Scenario base, ParameterRange range, Function<Scenario, Laws> finder) {
        this.base = base;
        this.range = range;
        this.finder = finder;
        Scenario one = range.scenario(base, range.generic());
        Scenario other = range.scenario(base, range.at(0.2719));
        usual = finder.apply(one);
        generic = one.starts();
        sameStart = DoubleStream.of(range.low(), range.at(0.2719), range.high())
                .allMatch(value ->
                        Arrays.equals(generic, range.scenario(base, value).starts()));
        sameWeights = usual.weights().isEmpty()
                || range.low() == range.high()
                || Arrays.deepEquals(
                        usual.weights().toArray(), finder.apply(other).weights().toArray());
    }

    public BitSet live() {
        return usual.live();
    }

    private Laws laws(double value) {
        if (sameWeights) {
            return usual;
        }
        Laws laws = known.computeIfAbsent(value, key -> finder.apply(range.scenario(base, key)));
        if (laws.weights().size() != usual.weights().size()) {
            throw new ComputationException("the model has other conserved quantities there");
        }
        return laws;
    }

    /** @param preference the larger, the sooner a state is solved for */
    public Constraints at(double value, double[] preference) {
        return new Constraints(preference, value);
    }
}
