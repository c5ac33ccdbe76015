package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.exact.markov.DenseRows;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * Tests whether an unbounded Markov chain escapes to infinity, from the mean-field drift beyond the truncation. Leaving every
 * truncation that was tried does not show that: a run may be on its way to a high equilibrium, or to a distant threshold.
 */
final class MeanDrift {
    private static final int MOST_STEPS = 200_000;
    /** The share of a population that one step of the flow may turn over. */
    private static final double TURNOVER = 0.2;

    private final StateTransitions rules;
    private final double time;
    private final double[] propensities;
    private final double[] drift;
    private final double[] flux;

    MeanDrift(StateTransitions rules, double time) {
        this.rules = rules;
        this.time = time;
        propensities = new double[rules.propensities.size()];
        drift = rules.newState();
        flux = rules.newState();
    }

    boolean escapes(double[] near, double[] far) {
        BitSet moving = rules.dynamics.moving();
        double[] from = far.clone();
        double[] direction = rules.newState();
        moving.stream().forEach(slot -> {
            from[slot] = Math.rint(far[slot]);
            direction[slot] = far[slot] - near[slot];
        });
        double largest = Arrays.stream(direction).max().orElse(0);
        Arrays.setAll(direction, slot -> direction[slot] > largest / 100 ? direction[slot] / largest : 0);
        try {
            return largest > 0 && isClear(from, direction) && grows(from);
        } catch (ComputationException badRate) {
            // A rate that has overflowed is an explosion, but one that has turned negative is a ceiling.
            return Arrays.stream(propensities).allMatch(rate -> rate >= 0);
        }
    }

    /** Whether, all along a ray, the drift never points back and no comparison in a condition changes sides. */
    private boolean isClear(double[] from, double[] direction) {
        List<Expr> gaps = Expr.nodes(rules.conditions).stream()
                .filter(node -> node.op().isComparison())
                .map(node -> Expr.of(Operator.SUB, node.arg(0), node.arg(1)))
                .toList();
        double[] state = from.clone();
        double[] sides = sides(gaps, state);
        for (double distance = 1; distance < WholeCounts.MOST; distance *= 2) {
            for (int slot = 0; slot < state.length; slot++) {
                state[slot] = from[slot] + Math.rint(distance * direction[slot]);
            }
            evaluate(state);
            double outwards = 0;
            for (int slot = 0; slot < state.length; slot++) {
                outwards += (drift[slot] + 1e-14 * flux[slot]) * direction[slot];
            }
            if (!(outwards > 0) || !Arrays.equals(sides, sides(gaps, state))) {
                return false;
            }
        }
        return true;
    }

    private double[] sides(List<Expr> gaps, double[] state) {
        return gaps.stream()
                .mapToDouble(gap -> Math.signum(gap.evaluate(time, state, rules.parameters)))
                .toArray();
    }

    /** Whether the mean flow from a state ends far out and still rising, or, as for a fair walk, there is no flow at all. */
    private boolean grows(double[] from) {
        double[] state = from.clone();
        double before = DenseRows.sum(from);
        for (int step = 0; step < MOST_STEPS && DenseRows.sum(state) < WholeCounts.MOST; step++) {
            evaluate(state);
            double turnover = Double.MIN_NORMAL;
            for (int slot = 0; slot < state.length; slot++) {
                turnover = Math.max(turnover, flux[slot] / Math.max(1, state[slot]));
            }
            for (int slot = 0; slot < state.length; slot++) {
                state[slot] += drift[slot] / turnover * TURNOVER;
            }
            before = step == MOST_STEPS / 2 ? DenseRows.sum(state) : before;
        }
        return DenseRows.sum(state) > 1.5 * before && DenseRows.sum(state) > 10 * DenseRows.sum(from)
                || Arrays.equals(state, from);
    }

    private void evaluate(double[] state) {
        rules.propensities(time, state, propensities);
        Arrays.fill(drift, 0);
        Arrays.fill(flux, 0);
        Stoichiometry changes = rules.stoichiometry;
        for (int j = 0; j < propensities.length; j++) {
            for (int k = changes.first[j]; k < changes.first[j + 1]; k++) {
                drift[changes.slot[k]] += propensities[j] * changes.amount[k];
                flux[changes.slot[k]] += propensities[j] * Math.abs(changes.amount[k]);
            }
        }
    }
}
