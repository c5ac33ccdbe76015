package org.eyam.internal.exact.markov;

import java.util.HashMap;
import java.util.Map;
import org.eyam.error.ComputationException;

/** The way from transient states into closed classes, solved one class at a time. A chain without cycles takes one pass. */
public final class Passage {
    private final Graph graph;
    private final Classes classes;
    private final Map<Integer, Elimination> eliminations = new HashMap<>();

    public Passage(Classes classes) {
        this.graph = classes.graph();
        this.classes = classes;
    }

    /**
     * Turns a starting law, in place, into the mean time spent in each transient state and, for every other state, the
     * chance that its class is entered there.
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
        Wide time = new Wide(classes.size(group));
        for (int i = 0; i < time.size(); i++) {
            time.add(i, x[classes.member(group, i)]);
        }
        double entered = time.total().get(0);
        elimination(group).solveLeft(time);
        double left = 0;
        Wide flow = new Wide(1);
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
     * Turns, in place, what each transient state earns in a unit of time and what entering each other state earns into
     * the mean of all that is earned from each state.
     */
    public void backward(double[] x) {
        for (int group = 0; group < classes.count(); group++) {
            if (classes.isClosed(group)) {
                continue;
            }
            int size = classes.size(group);
            if (size == 1) {
                int state = classes.member(group, 0);
                x[state] = earnings(state, x) / graph.exit(state);
                continue;
            }
            Wide earned = new Wide(size);
            for (int i = 0; i < size; i++) {
                earned.add(i, earnings(classes.member(group, i), x));
            }
            elimination(group).solveRight(earned);
            for (int i = 0; i < size; i++) {
                x[classes.member(group, i)] = earned.get(i);
            }
        }
    }

    private double earnings(int state, double[] x) {
        double total = x[state];
        for (int edge = graph.first(state); edge < graph.end(state); edge++) {
            if (classes.of(graph.target(edge)) != classes.of(state)) {
                total += graph.rate(edge) * x[graph.target(edge)];
            }
        }
        return total;
    }

    /** The invariant law of a class, by position, with any edges that leave it taken away. */
    public double[] invariant(int group) {
        int size = classes.size(group);
        return size == 1
                ? new double[] {1}
                : new Elimination(new Fronts(classes.inside(group)), new double[size], 0).invariant();
    }

    private Elimination elimination(int group) {
        return eliminations.computeIfAbsent(
                group, key -> new Elimination(new Fronts(classes.inside(key)), classes.leaks(key), 0));
    }
}
