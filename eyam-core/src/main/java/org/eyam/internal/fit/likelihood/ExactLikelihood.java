package org.eyam.internal.fit.likelihood;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ForwardFilter;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;

/** The exact likelihood of any observations of a Markov chain, by the forward algorithm over its states. */
public record ExactLikelihood(FitProblem problem, MarkovChain kind, int maxStates) implements Likelihood {
    /** The most that is left out of a row's chance, as a share of it. */
    private static final double ERROR = 1e-7;

    private static final double LEAST_ERROR = 1e-250;

    /** A row less likely than this may owe its chance to states that were left out before it. */
    private static final double SURPRISE = 1e-4;

    /** Below this, a row's densities are scaled up so that they do not underflow. */
    private static final double FAR_TAIL = -400;

    @Override
    public Outcome at(Scenario scenario, long seed) {
        return filter(scenario, new double[problem.observations().times().length], ERROR);
    }

    /** @param shifts what is subtracted from each row's log densities */
    private Outcome filter(Scenario scenario, double[] shifts, double error) {
        Observations observations = problem.observations();
        double dt = kind == MarkovChain.CONTINUOUS ? 1 : problem.settings().dt();
        // A filter that was kept would number its states by their history, and add them up in another order.
        ForwardFilter filter =
                new ForwardFilter(new ChainSetup(scenario, kind, dt, maxStates), observations.arguments());
        Dynamics dynamics = filter.dynamics();
        Evaluator shown =
                Formulas.of(dynamics.lower(observations.arguments())).evaluator(dynamics.parameters(scenario));
        double[] arguments = new double[observations.argumentCount()];
        double total = 0;
        double needed = ERROR;
        for (int next = 0; next < shifts.length; next++) {
            int row = next;
            double time = observations.times()[row];
            double[] most = {Double.NEGATIVE_INFINITY};
            ToDoubleFunction<double[]> weight = slots -> {
                shown.evaluate(time, slots, arguments);
                observations.clamp(arguments, 0);
                double density = observations.logDensity(row, arguments, 0);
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
                        : Outcome.impossible(observations, row);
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
        Observations observations = problem.observations();
        Predicate<double[]> possible = slots -> true;
        for (int cell : observations.dataOf(row)) {
            Expr centre = observations.observation(cell).distribution().centre();
            double seen = observations.values()[cell];
            if (observations.isExact(cell) && centre.op() == Operator.COUNT && seen >= 0) {
                int slot = dynamics.lower(centre).index();
                possible = possible.and(slots -> slots[slot] <= seen);
            }
        }
        return possible;
    }
}
