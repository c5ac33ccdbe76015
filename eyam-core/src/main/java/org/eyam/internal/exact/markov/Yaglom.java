package org.eyam.internal.exact.markov;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The limit of the law given that no closed class has been entered yet. With several transient classes it lies on those
 * that decay most slowly and on what follows them. Where such classes follow one another, each multiplies the chance of
 * lasting by another power of time, so only the ways through the most of them count.
 *
 * @param law by state
 * @param meanTime from that law until a closed class is entered
 */
public record Yaglom(double[] law, double meanTime) {
    private static final double TIE = 1e-9;

    /** Every state must be reachable from the start, and some must be transient. */
    public static Yaglom of(Classes classes, double[] start) {
        Graph graph = classes.graph();
        Map<Integer, Perron> decays = new HashMap<>();
        double[] logTimes = new double[classes.count()];
        double longest = Double.NEGATIVE_INFINITY;
        for (int group = 0; group < logTimes.length; group++) {
            logTimes[group] = Double.NEGATIVE_INFINITY;
            if (!classes.isClosed(group)) {
                Perron decay = Perron.of(classes, group, true);
                logTimes[group] = decay.logTime();
                longest = Math.max(longest, decay.logTime());
                if (classes.size(group) > 1) {
                    decays.put(group, decay);
                }
            }
        }
        double critical = longest - TIE;
        boolean alone = Arrays.stream(logTimes).filter(time -> time >= critical).count() == 1;
        Wide weight = new Wide(start.length);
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
            Wide inside = new Wide(classes.size(group));
            for (int i = 0; i < inside.size(); i++) {
                own = Math.max(own, power[classes.member(group, i)]);
            }
            for (int i = 0; i < inside.size(); i++) {
                int state = classes.member(group, i);
                inside.add(i, power[state] == own ? 1 : 0, weight, state);
            }
            if (logTimes[group] >= critical) {
                highest = Math.max(highest, ++own);
                Perron decay = decays.get(group);
                if (alone) {
                    inside = decay == null ? Wide.ones(1) : decay.vector();
                } else if (decay != null) {
                    inside = project(
                            inside,
                            decay.vector(),
                            Perron.of(classes, group, false).vector());
                }
            } else if (own > 0 || !alone) {
                linger(classes, group, inside, StrictMath.exp(-longest));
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
        return new Yaglom(weight.toArray(), StrictMath.exp(longest));
    }

    /** The part of what enters a class that lasts: its projection on the left eigenvector, along the right one. */
    private static Wide project(Wide entering, Wide left, Wide right) {
        Wide overlap = left.copy();
        for (int i = 0; i < left.size(); i++) {
            entering.multiply(i, right, i);
            overlap.multiply(i, right, i);
        }
        Wide scale = entering.total();
        scale.divide(0, overlap.total(), 0);
        for (int i = 0; i < left.size(); i++) {
            left.multiply(i, scale, 0);
        }
        return left;
    }

    /** What a class that decays faster holds, when what enters it decays at this rate. */
    private static void linger(Classes classes, int group, Wide entering, double rate) {
        double[] leaks = classes.leaks(group);
        if (leaks.length == 1) {
            Wide gap = new Wide(1);
            gap.add(0, leaks[0] - rate);
            entering.divide(0, gap, 0);
        } else {
            new Elimination(new Fronts(classes.inside(group)), leaks, rate).solveLeft(entering);
        }
    }
}
