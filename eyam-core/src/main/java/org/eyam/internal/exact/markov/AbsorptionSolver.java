package org.eyam.internal.exact.markov;

import java.util.HashMap;
import java.util.Map;
import org.eyam.error.ComputationException;

/** Solves for absorption probabilities and expected times in transient states, one communicating class at a time. */
public final class AbsorptionSolver {
    private final SparseGenerator graph;
    private final CommunicatingClasses classes;
    private final Map<Integer, GthElimination> eliminations = new HashMap<>();

    public AbsorptionSolver(CommunicatingClasses classes) {
        this.graph = classes.graph();
        this.classes = classes;
    }

    /**
     * Turns a starting distribution, in place, into the mean time spent in each transient state and, for every other state, the
     * probability that its class is entered there.
     */
    public void forward(double[] x) {
        for (int group = classes.count() - 1; group >= 0; group--) {
            if (classes.isClosed(group)) {
                continue;
            }
            if (classes.size(group) > 1) {
                forward(group, x);
                continue;
            }
            int state = classes.member(group, 0);
            double exit = graph.exit(state);
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                x[graph.target(edge)] += x[state] * (graph.rate(edge) / exit);
            }
            x[state] /= exit;
        }
    }

    private void forward(int group, double[] x) {
        ExtendedRangeVector time = new ExtendedRangeVector(classes.size(group));
        for (int i = 0; i < time.size(); i++) {
            time.add(i, x[classes.member(group, i)]);
        }
        double entered = time.total().get(0);
        elimination(group).solveLeft(time);
        double left = 0;
        ExtendedRangeVector flow = new ExtendedRangeVector(1);
        for (int i = 0; i < time.size(); i++) {
            int state = classes.member(group, i);
            x[state] = time.get(i);
            for (int edge = graph.first(state); edge < graph.end(state); edge++) {
                if (classes.of(graph.target(edge)) != group) {
                    flow.clear(0);
                    flow.add(0, graph.rate(edge), time, i);
                    x[graph.target(edge)] += flow.get(0);
                    left += flow.get(0);
                }
            }
        }
        if (!(Math.abs(left - entered) <= 1e-8 * entered + 1e-300)) {
            throw new ComputationException("the chain lingers for more than 1e308 units of time, and where it goes"
                    + " then is beyond the range of the numbers; ask for `exact quasi-stationary`, or use a smaller"
                    + " population");
        }
    }

    /**
     * Turns, in place, each transient state's reward rate and each other state's reward on entry into the expected total reward
     * from each state.
     */
    public void backward(double[] x) {
        for (int group = 0; group < classes.count(); group++) {
            if (classes.isClosed(group)) {
                continue;
            }
            int size = classes.size(group);
            if (size == 1) {
                int state = classes.member(group, 0);
                x[state] = reward(state, x) / graph.exit(state);
                continue;
            }
            ExtendedRangeVector rewards = new ExtendedRangeVector(size);
            for (int i = 0; i < size; i++) {
                rewards.add(i, reward(classes.member(group, i), x));
            }
            elimination(group).solveRight(rewards);
            for (int i = 0; i < size; i++) {
                x[classes.member(group, i)] = rewards.get(i);
            }
        }
    }

    private double reward(int state, double[] x) {
        double total = x[state];
        for (int edge = graph.first(state); edge < graph.end(state); edge++) {
            if (classes.of(graph.target(edge)) != classes.of(state)) {
                total += graph.rate(edge) * x[graph.target(edge)];
            }
        }
        return total;
    }

    /** The invariant distribution of a class, by position, with any edges that leave it taken away. */
    public double[] stationary(int group) {
        int size = classes.size(group);
        return size == 1
                ? new double[] {1}
                : new GthElimination(new FrontalPlan(classes.inside(group)), new double[size], 0).stationary();
    }

    private GthElimination elimination(int group) {
        return eliminations.computeIfAbsent(
                group, key -> new GthElimination(new FrontalPlan(classes.inside(key)), classes.leaks(key), 0));
    }
}
