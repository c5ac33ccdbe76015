package org.eyam.internal.exact.space;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.exact.forward.Gatherer;
import org.eyam.internal.exact.forward.Law;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.model.Expr;

/**
 * The forward filter, which gives the exact likelihood of observations one after another. For one thread.
 */
public final class Filter {
    private static final double LEAST_ALLOWANCE = 1e-280;

    private final Rules rules;
    private final Evolution evolution;
    private final Gatherer gatherer = new Gatherer();
    private final double[] state;

    /** @param observed the expressions that weights will read, so that their counts get slots */
    public Filter(Setup setup, List<Expr> observed) {
        rules = new Rules(setup.scenario(), observed, null);
        evolution = new Evolution(setup, rules, false, setup.mostWork());
        state = rules.blank();
    }

    /** How expressions are lowered to the slots that weights are given, and what they are bound to. */
    public Dynamics dynamics() {
        return rules.dynamics;
    }

    /**
     * Moves the law on to a time, conditions it on an observation there, and sets the counts back to 0. What was left out
     * on the way is at most a fraction {@code error} of the result. The fraction is judged one observation at a time, so
     * it must be small enough for data that later turn out to favour states that are unlikely now.
     *
     * @param weight the chance of the observation in a state, at most 1
     * @param possible false for states from which the observation cannot come about, which are then never visited
     * @return the chance of the observation given the earlier ones; 0 if it is below about 1e-280 / error
     */
    public double observe(double time, ToDoubleFunction<double[]> weight, Predicate<double[]> possible, double error) {
        evolution.space.wanted = possible;
        Law before = evolution.law;
        double from = evolution.time;
        double allowance = error * 1e-4;
        while (true) {
            evolution.rewind(before, from);
            evolution.advance(time, time, allowance);
            Law law = evolution.law;
            double[] weighted = new double[law.size()];
            double total = 0;
            for (int i = 0; i < weighted.length; i++) {
                weighted[i] = law.mass()[i] * weight.applyAsDouble(evolution.space.states.read(law.states()[i], state));
                total += weighted[i];
            }
            if (law.error() <= error * total || allowance <= LEAST_ALLOWANCE) {
                for (int i = 0; i < weighted.length; i++) {
                    gatherer.add(law.states()[i], weighted[i] / total);
                }
                evolution.law = gatherer.take(false, 0, 0);
                evolution.space.wanted = null;
                evolution.resetCounts();
                return total;
            }
            double next = total > 0 ? Math.min(error * total, allowance) / 10 : allowance * allowance;
            allowance = Math.max(LEAST_ALLOWANCE, next);
        }
    }

    /** The law given the observations so far; {@link #slots} reads its states. */
    public Law law() {
        return evolution.law;
    }

    public double[] slots(int number) {
        return evolution.space.states.read(number, rules.blank());
    }
}
