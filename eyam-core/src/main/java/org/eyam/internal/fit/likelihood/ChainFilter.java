package org.eyam.internal.fit.likelihood;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.exact.space.Filter;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The exact likelihood of any observations of a chain, by the forward filter over its states. */
public record ChainFilter(Subject subject, Setup.Kind kind, int maxStates) implements Likelihood {
    /** The most that is left out of a row's chance, as a share of it. */
    private static final double ERROR = 1e-7;

    private static final double LEAST_ERROR = 1e-250;

    /** A row less likely than this may owe its chance to states that were left out before it. */
    private static final double SURPRISE = 1e-4;

    /** Below this, a row's densities are scaled up so that they do not underflow. */
    private static final double FAR_TAIL = -400;

    /** The kind of chain that a method samples, or null if it is none that can be solved. */
    public static Setup.@Nullable Kind kindOf(String method) {
        return switch (method) {
            case "ssa" -> Setup.Kind.CONTINUOUS;
            case "dtmc" -> Setup.Kind.ONE_EVENT;
            case "chain-binomial" -> Setup.Kind.BINOMIAL;
            default -> null;
        };
    }

    @Override
    public Outcome at(Scenario scenario, long seed) {
        return filter(scenario, new double[subject.evidence().times().length], ERROR);
    }

    /** @param shifts what is taken from each row's log-densities */
    private Outcome filter(Scenario scenario, double[] shifts, double error) {
        Evidence evidence = subject.evidence();
        double dt = kind == Setup.Kind.CONTINUOUS ? 1 : subject.tuning().dt();
        // A filter that was kept would number its states by their history, and add them up in another order.
        Filter filter = new Filter(new Setup(scenario, kind, dt, maxStates), evidence.arguments());
        Dynamics dynamics = filter.dynamics();
        Evaluator shown = Formulas.of(dynamics.lower(evidence.arguments())).evaluator(dynamics.parameters(scenario));
        double[] arguments = new double[2 * evidence.width()];
        double total = 0;
        double needed = ERROR;
        for (int next = 0; next < shifts.length; next++) {
            int row = next;
            double time = evidence.times()[row];
            double[] most = {Double.NEGATIVE_INFINITY};
            ToDoubleFunction<double[]> weight = slots -> {
                shown.evaluate(time, slots, arguments);
                evidence.tidy(arguments, 0);
                double density = evidence.logDensity(row, arguments, 0);
                most[0] = Math.max(most[0], density);
                return StrictMath.exp(Math.min(600, density - shifts[row]));
            };
            double chance = filter.observe(time, weight, possible(dynamics, row), error);
            if (shifts[row] == 0 && most[0] < FAR_TAIL && Double.isFinite(most[0])) {
                shifts[row] = most[0];
                return filter(scenario, shifts, LEAST_ERROR);
            }
            if (!(chance > 0)) {
                return row > 0 && error > LEAST_ERROR
                        ? filter(scenario, shifts, LEAST_ERROR)
                        : Outcome.impossible(evidence, row);
            }
            total += StrictMath.log(chance) + shifts[row];
            needed *= row > 0 ? Math.min(1, chance / SURPRISE) : 1;
        }
        return error == ERROR && needed < ERROR / 10
                ? filter(scenario, shifts, Math.max(LEAST_ERROR, needed))
                : Outcome.of(total);
    }

    /** A count only rises, so one that has passed what was seen need not be followed. */
    private Predicate<double[]> possible(Dynamics dynamics, int row) {
        Evidence evidence = subject.evidence();
        Predicate<double[]> possible = slots -> true;
        for (int cell = row * evidence.width(); cell < (row + 1) * evidence.width(); cell++) {
            Expr centre = evidence.observation(cell).distribution().centre();
            double seen = evidence.values()[cell];
            if (evidence.law(cell) == Law.EXACT && centre.op() == Op.COUNT && seen >= 0) {
                int slot = dynamics.lower(centre).index();
                possible = possible.and(slots -> slots[slot] <= seen);
            }
        }
        return possible;
    }
}
