package org.eyam.internal.exact.space;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.exact.forward.ProbabilityAccumulator;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.expression.Expr;

/**
 * The forward algorithm for a hidden Markov model, which gives the exact likelihood of successive observations. For one thread.
 */
public final class ForwardFilter {
    private static final double LEAST_BUDGET = 1e-280;

    private final StateTransitions rules;
    private final MasterEquation equation;
    private final ProbabilityAccumulator accumulator = new ProbabilityAccumulator();
    private final double[] state;

    /** @param observed the expressions that weights will read, so that their counts get slots */
    public ForwardFilter(ChainSetup setup, List<Expr> observed) {
        rules = new StateTransitions(setup.scenario(), observed, null);
        equation = new MasterEquation(setup, rules, false, setup.mostWork());
        state = rules.newState();
    }

    /** How expressions are lowered to the slots that weights are given, and what they are bound to. */
    public Dynamics dynamics() {
        return rules.dynamics;
    }

    /**
     * Moves the distribution on to a time, conditions it on an observation there, and sets the counts back to 0. What was left
     * out on the way is at most a fraction {@code error} of the result. The fraction is judged one observation at a time, so it
     * must be small enough for data that later turn out to favour states that are unlikely now.
     *
     * @param weight the probability of the observation in a state, at most 1
     * @param possible false for states from which the observation cannot come about, which are then never visited
     * @return the probability of the observation given the earlier ones; 0 if it is below about 1e-280 / error
     */
    public double observe(double time, ToDoubleFunction<double[]> weight, Predicate<double[]> possible, double error) {
        equation.space.wanted = possible;
        ProbabilityVector before = equation.distribution;
        double from = equation.time;
        double errorBudget = error * 1e-4;
        while (true) {
            equation.rewind(before, from);
            equation.advance(time, time, errorBudget);
            ProbabilityVector distribution = equation.distribution;
            double[] weighted = new double[distribution.size()];
            double total = 0;
            for (int i = 0; i < weighted.length; i++) {
                weighted[i] = distribution.mass()[i]
                        * weight.applyAsDouble(
                                equation.space.states.read(distribution.states()[i], state));
                total += weighted[i];
            }
            // The bound for smooth rates stops at their rounding, which spoils no small probability, so a fine error
            // budget will do.
            if (Math.min(distribution.error(), errorBudget) <= error * total || errorBudget <= LEAST_BUDGET) {
                for (int i = 0; i < weighted.length; i++) {
                    accumulator.add(distribution.states()[i], weighted[i] / total);
                }
                equation.distribution = accumulator.take(false, 0, 0);
                equation.space.wanted = null;
                equation.resetCounts(time);
                return total;
            }
            double next = total > 0 ? Math.min(error * total, errorBudget) / 10 : errorBudget * errorBudget;
            errorBudget = Math.max(LEAST_BUDGET, next);
        }
    }

    /** The distribution given the observations so far; {@link #slots} reads its states. */
    public ProbabilityVector distribution() {
        return equation.distribution;
    }

    public double[] slots(int number) {
        return equation.space.states.read(number, rules.newState());
    }
}
