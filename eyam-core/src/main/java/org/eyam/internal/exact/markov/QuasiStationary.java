package org.eyam.internal.exact.markov;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The quasi-stationary distribution (Yaglom limit): the limit of the distribution given that no closed class has been entered.
 * With several transient classes it lies on those that decay most slowly and on their successors. Each such class on a path
 * multiplies the survival probability by another power of time, so only the paths through the most of them count.
 *
 * @param distribution by state
 * @param meanTime from that distribution until a closed class is entered
 */
public record QuasiStationary(double[] distribution, double meanTime) {
    private static final double TIE = 1e-9;

    /** Every state must be reachable from the start, and some must be transient. */
    public static QuasiStationary of(CommunicatingClasses classes, double[] start) {
        SparseGenerator graph = classes.graph();
        Map<Integer, PerronVector> decays = new HashMap<>();
        double[] logTimes = new double[classes.count()];
        double longest = Double.NEGATIVE_INFINITY;
        for (int group = 0; group < logTimes.length; group++) {
            logTimes[group] = Double.NEGATIVE_INFINITY;
            if (!classes.isClosed(group)) {
                PerronVector decay = PerronVector.of(classes, group, true);
                logTimes[group] = decay.logTime();
                longest = Math.max(longest, decay.logTime());
                if (classes.size(group) > 1) {
                    decays.put(group, decay);
                }
            }
        }
        double critical = longest - TIE;
        boolean alone = Arrays.stream(logTimes).filter(time -> time >= critical).count() == 1;
        ExtendedRangeVector weight = new ExtendedRangeVector(start.length);
        for (int state = 0; state < start.length; state++) {
            weight.add(state, start[state]);
        }
        int[] power = new int[start.length];
        int highest = 0;
        for (int group = logTimes.length - 1; group >= 0; group--) {
            if (classes.isClosed(group)) {
                continue;
            }
            int own = 0;
            ExtendedRangeVector inside = new ExtendedRangeVector(classes.size(group));
            for (int i = 0; i < inside.size(); i++) {
                own = Math.max(own, power[classes.member(group, i)]);
            }
            for (int i = 0; i < inside.size(); i++) {
                int state = classes.member(group, i);
                inside.add(i, power[state] == own ? 1 : 0, weight, state);
            }
            if (logTimes[group] >= critical) {
                highest = Math.max(highest, ++own);
                PerronVector decay = decays.get(group);
                if (alone) {
                    inside = decay == null ? ExtendedRangeVector.ones(1) : decay.vector();
                } else if (decay != null) {
                    inside = project(
                            inside,
                            decay.vector(),
                            PerronVector.of(classes, group, false).vector());
                }
            } else if (own > 0 || !alone) {
                solveShifted(classes, group, inside, StrictMath.exp(-longest));
            }
            for (int i = 0; i < inside.size(); i++) {
                int state = classes.member(group, i);
                power[state] = own;
                weight.clear(state);
                weight.add(state, 1, inside, i);
                for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                    int next = graph.target(edge);
                    if (classes.of(next) != group && power[next] <= own) {
                        if (power[next] < own) {
                            weight.clear(next);
                        }
                        power[next] = own;
                        weight.add(next, graph.rate(edge), inside, i);
                    }
                }
            }
        }
        for (int state = 0; state < start.length; state++) {
            if (power[state] < highest || !classes.isTransient(state)) {
                weight.clear(state);
            }
        }
        weight.normalise();
        return new QuasiStationary(weight.toArray(), StrictMath.exp(longest));
    }

    /** The spectral projection of a vector on the left eigenvector, along the right one. */
    private static ExtendedRangeVector project(
            ExtendedRangeVector entering, ExtendedRangeVector left, ExtendedRangeVector right) {
        ExtendedRangeVector overlap = left.copy();
        for (int i = 0; i < left.size(); i++) {
            entering.multiply(i, right, i);
            overlap.multiply(i, right, i);
        }
        ExtendedRangeVector scale = entering.total();
        scale.divide(0, overlap.total(), 0);
        for (int i = 0; i < left.size(); i++) {
            left.multiply(i, scale, 0);
        }
        return left;
    }

    /** The occupancy of a class that decays faster than its inflow, which decays at this rate. */
    private static void solveShifted(
            CommunicatingClasses classes, int group, ExtendedRangeVector entering, double rate) {
        double[] leaks = classes.leaks(group);
        if (leaks.length == 1) {
            ExtendedRangeVector gap = new ExtendedRangeVector(1);
            gap.add(0, leaks[0] - rate);
            entering.divide(0, gap, 0);
        } else {
            new GthElimination(new FrontalPlan(classes.inside(group)), leaks, rate).solveLeft(entering);
        }
    }
}
