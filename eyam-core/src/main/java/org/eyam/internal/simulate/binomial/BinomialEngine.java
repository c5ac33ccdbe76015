package org.eyam.internal.simulate.binomial;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Factoring;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Transition;
import org.eyam.internal.random.BinomialSampler;
import org.eyam.internal.random.PoissonSampler;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Every individual of a source leaves or stays by itself, and the exits of one source share a multinomial draw. A
 * transition with no single source draws a Poisson number, capped by what the others have left. A step takes one random
 * number for each transition, whatever the state. {@link BinomialColumns} makes the same draws: change both or neither.
 */
public abstract class BinomialEngine extends DiscreteTimeEngine {
    /** Stands for a probability of 1 that comes with a warning. */
    static final double CAPPED = 2;

    /** Added to a sum of hazards that is to be divided by, since it may be 0. */
    static final double TINY = 1e-300;

    final int[] sources;
    final int[][] exits;
    final int[] unsourced;

    /** For a transition with a source, its rate for each individual there; for any other, its rate. */
    final Formulas hazards;

    private final Dynamics dynamics;
    private @Nullable Formulas asWritten;

    BinomialEngine(Dynamics dynamics) {
        super(dynamics);
        this.dynamics = dynamics;
        Map<Integer, List<Integer>> bySource = new TreeMap<>();
        List<Integer> others = new ArrayList<>();
        List<Expr> rates = new ArrayList<>();
        Factoring factoring = new Factoring(node -> !node.uses(Operator.STATE));
        BitSet continuous = dynamics.continuous();
        for (Transition transition : dynamics.model().transitions()) {
            int source = transition.source() < 0 || continuous.get(transition.source()) ? -1 : transition.source();
            (source < 0 ? others : bySource.computeIfAbsent(source, key -> new ArrayList<>())).add(rates.size());
            rates.add(hazard(factoring.product(dynamics.lower(transition.rate())), source, transition.left()));
        }
        sources = array(bySource.keySet());
        exits = bySource.values().stream().map(BinomialEngine::array).toArray(int[][]::new);
        unsourced = array(others);
        hazards = Formulas.of(rates);
    }

    /** The source is cancelled where it is a factor, so that a constant hazard is seen to be one. */
    private static Expr hazard(Factoring.Product rate, int source, List<Transition.Term> left) {
        boolean cancelled = rate.cancel(source);
        if (!cancelled && source >= 0) {
            rate.divisors().add(Expr.state(source));
        }
        Expr hazard = Factoring.expression(rate);
        for (Transition.Term term : left) {
            hazard = cancelled && term.state() == source && term.count() == 1 ? hazard : term.guard(hazard);
        }
        return hazard;
    }

    private synchronized Formulas asWritten() {
        if (asWritten == null) {
            List<Expr> rates = dynamics.rates(true);
            for (int s = 0; s < sources.length; s++) {
                for (int j : exits[s]) {
                    rates.set(
                            j,
                            new Transition.Term(sources[s], 1)
                                    .guard(Expr.of(Operator.DIV, rates.get(j), Expr.state(sources[s]))));
                }
            }
            asWritten = Formulas.of(rates);
        }
        return asWritten;
    }

    private static int[] array(Collection<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The probability that an individual leaves in a step, given its hazard times the step; or {@link #CAPPED}. */
    abstract double leaving(double exposure);

    @Override
    final Propensities propensities(RunState run) {
        return new Propensities(hazards, this::asWritten, run);
    }

    @Override
    final Draw draw(RunState run, Propensities propensities) {
        double[] firings = new double[stoichiometry.count()];
        double[] left = new double[run.slots.length];
        return (total, h) -> {
            for (int s = 0; s < sources.length; s++) {
                share(run, propensities.values, s, h, firings);
            }
            for (int j : unsourced) {
                firings[j] =
                        PoissonSampler.quantile(run.random.openUniform(), Math.min(propensities.values[j] * h, 1e300));
            }
            if (unsourced.length > 0) {
                System.arraycopy(run.slots, 0, left, 0, left.length);
                cap(firings, left);
            }
            for (int j = 0; j < firings.length; j++) {
                if (firings[j] > 0) {
                    stoichiometry.fire(j, firings[j], run);
                }
            }
        };
    }

    private void share(RunState run, double[] rates, int s, double h, double[] firings) {
        int[] ways = exits[s];
        double size = run.slots[sources[s]];
        // Until its draw, each exit's cell holds the hazards of it and the later exits together.
        double hazard = 0;
        for (int k = ways.length - 1; k >= 0; k--) {
            hazard += rates[ways[k]];
            firings[ways[k]] = hazard;
        }
        double probability = size > 0 ? leaving(hazard * h) : 0;
        if (probability == CAPPED) {
            warnOfCap(run, sources[s], hazard * h);
        }
        double leavers =
                BinomialSampler.quantile(run.random.openUniform(), size, probability == CAPPED ? 1 : probability);
        for (int k = 0; k < ways.length - 1; k++) {
            int way = ways[k];
            firings[way] =
                    BinomialSampler.quantile(run.random.openUniform(), leavers, rates[way] / (firings[way] + TINY));
            leavers -= firings[way];
        }
        firings[ways[ways.length - 1]] = leavers;
    }

    private void warnOfCap(RunState run, int source, double exposure) {
        String name = dynamics.model().states().get(source).name();
        run.warnings.computeIfAbsent(
                name,
                key -> "the probability of leaving `" + name + "` in a step was " + Numbers.brief(exposure)
                        + " at time " + Numbers.brief(run.time)
                        + ", and was capped at 1; use a shorter --dt, or --method euler-binomial");
    }

    /**
     * Cuts the firings of the transitions without a source down to what the others have left.
     *
     * @param left the slots at the start of the step, which it uses up
     */
    final void cap(double[] firings, double[] left) {
        for (int s = 0; s < sources.length; s++) {
            for (int way : exits[s]) {
                left[sources[s]] -= firings[way];
            }
        }
        for (int j : unsourced) {
            firings[j] = Math.floor(stoichiometry.affordable(j, firings[j], left));
            for (int k = stoichiometry.first[j]; k < stoichiometry.first[j + 1]; k++) {
                left[stoichiometry.slot[k]] += firings[j] * Math.min(0, stoichiometry.amount[k]);
            }
        }
    }
}
