package org.eyam.internal.simulate.ssa;

import java.util.Arrays;
import java.util.BitSet;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.compile.OperatorBounds;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * An interval for each node of a {@link PropensityGraph}, which holds its value for as long as every count stays in its
 * own interval and time in its window. Most jumps therefore update nothing. For one thread.
 */
final class PropensityBounds {
    /** A node's value, the ends of its interval, and its margin lie together in {@link #cells}. */
    static final int STRIDE = 4;

    static final int LOWER = 1;
    static final int UPPER = 2;

    /** How much further the intervals of a sum's terms may move before its own must follow. */
    private static final int MARGIN = 3;

    /** A count may move by this many times its square root, which balances updates against rejections. */
    private static final double WIDTH = 1.3;

    /** A long sum's interval is widened by this share of itself, so that most moves of its terms need not change it. */
    private static final double PAD = 0.15;

    /** A sum of so few terms is always worked out afresh. */
    private static final int SHORT_SUM = 4;

    /** Only the values of the leaves are kept up to date. */
    final double[] cells;

    final double[] weights;
    private final PropensityGraph graph;
    private final double widest;

    /** The sizes of the weights, in the order of {@link PropensityGraph#user}. */
    private final double[] leverage;

    private final BitSet rising = new BitSet();
    private final BitSet falling = new BitSet();
    private final OperatorBounds operators = new OperatorBounds();
    private final Evaluator constantWeights;
    private final Evaluator varyingWeights;
    private final Evaluator timed;
    private final IntervalBounds timedBounds;
    private final double[] scratch;

    /** By level, the nodes whose intervals are out of date; the propensities have the last. */
    private final int[][] stale;

    private final int[] staleCount;
    private final boolean[] isStale;

    /** Which search last visited each node. */
    private final long[] visited;

    private long search;

    PropensityBounds(PropensityGraph graph, Stoichiometry stoichiometry, double widest) {
        this.graph = graph;
        this.widest = widest;
        int nodes = graph.kind.length;
        cells = new double[STRIDE * (graph.firstPropensity + stoichiometry.count())];
        weights = new double[graph.argument.length];
        leverage = new double[weights.length];
        Arrays.fill(weights, 1);
        Arrays.fill(leverage, 1);
        for (int k = 0; k < stoichiometry.slot.length; k++) {
            (stoichiometry.amount[k] > 0 ? rising : falling).set(stoichiometry.slot[k]);
        }
        constantWeights = graph.constantWeights.formulas().evaluator();
        varyingWeights = graph.varyingWeights.formulas().evaluator();
        timed = graph.timed.evaluator();
        timedBounds = new IntervalBounds(graph.timed);
        scratch = new double[Math.max(weights.length, graph.timedNodes.length)];
        staleCount = new int[Arrays.stream(graph.level).max().orElse(0) + 2];
        for (int node = 0; node < nodes; node++) {
            staleCount[level(node)]++;
        }
        stale = Arrays.stream(staleCount).mapToObj(int[]::new).toArray(int[][]::new);
        Arrays.fill(staleCount, 0);
        isStale = new boolean[nodes];
        visited = new long[nodes];
        Arrays.fill(cells, STRIDE * graph.one, STRIDE * graph.one + MARGIN, 1);
    }

    private int level(int node) {
        return node < graph.firstPropensity ? graph.level[node] : staleCount.length - 1;
    }

    void bind(double[] parameters) {
        constantWeights.bind(parameters);
        varyingWeights.bind(parameters);
        timed.bind(parameters);
        timedBounds.bind(parameters);
        weigh(constantWeights, graph.constantWeights.edges(), 0, scratch);
    }

    private void weigh(Evaluator evaluator, int[] edges, double time, double[] slots) {
        evaluator.evaluate(time, slots, scratch);
        for (int i = 0; i < edges.length; i++) {
            int edge = edges[i];
            if (weights[edge] != scratch[i]) {
                weights[edge] = scratch[i];
                leverage[graph.useOfEdge[edge]] =
                        graph.kind[graph.owner[edge]] == PropensityGraph.Kind.SUM ? Math.abs(scratch[i]) : 1;
                markStale(graph.owner[edge]);
            }
        }
    }

    /** Forgets all intervals, so that a run does not depend on the one before it. */
    void reset() {
        Arrays.fill(staleCount, 0);
        Arrays.fill(isStale, false);
        for (int node = 0; node < isStale.length; node++) {
            if (node != graph.one) {
                Arrays.fill(cells, STRIDE * node, STRIDE * node + MARGIN, Double.NaN);
            }
            if (graph.level[node] > 0) {
                markStale(node);
            }
        }
    }

    /** Takes the state after a start, an event or a break. */
    void load(double time, double[] slots) {
        weigh(varyingWeights, graph.varyingWeights.edges(), time, slots);
        for (int slot = 0; slot < slots.length; slot++) {
            cells[STRIDE * slot] = slots[slot];
            if (!(slots[slot] >= cells[STRIDE * slot + LOWER] && slots[slot] <= cells[STRIDE * slot + UPPER])) {
                recentre(slot);
            }
        }
    }

    void store(double[] slots) {
        for (int slot = 0; slot < slots.length; slot++) {
            slots[slot] = cells[STRIDE * slot];
        }
    }

    /** Gives a count a new interval. Zero has one of its own, so that what cannot happen is never proposed. */
    void recentre(int slot) {
        double count = cells[STRIDE * slot];
        if (graph.firstUse[slot] == graph.firstUse[slot + 1]) {
            set(slot, Double.NEGATIVE_INFINITY, WholeCounts.MOST - 1);
        } else if (count < 1) {
            set(slot, count, count);
        } else {
            double width = Math.floor(Math.min(WIDTH * Math.sqrt(count), widest * count));
            set(
                    slot,
                    falling.get(slot) ? Math.max(1, count - width) : count,
                    rising.get(slot) ? Math.max(count, Math.min(WholeCounts.MOST - 1, count + width)) : count);
        }
    }

    /** Bounds the functions of time over {@code from <= t <= to}. */
    void openWindow(double from, double to, double[] slots) {
        timedBounds.enclose(from, to, slots);
        for (int i = 0; i < graph.timedNodes.length; i++) {
            set(graph.timedNodes[i], timedBounds.lower(i), timedBounds.upper(i));
        }
    }

    /** Narrows the intervals of the counts that a node reads to their values. */
    void narrow(int node) {
        search++;
        narrowBelow(node);
    }

    private void narrowBelow(int node) {
        if (visited[node] == search) {
            return;
        }
        visited[node] = search;
        if (node < graph.one) {
            set(node, cells[STRIDE * node], cells[STRIDE * node]);
        } else if (graph.level[node] > 0) {
            for (int edge = graph.first[node]; edge < graph.first[node + 1]; edge++) {
                narrowBelow(graph.argument[edge]);
            }
            markStale(node);
        }
    }

    private void set(int node, double lower, double upper) {
        int at = STRIDE * node;
        double moved = Math.max(Math.abs(lower - cells[at + LOWER]), Math.abs(upper - cells[at + UPPER]));
        if (moved == 0) {
            return;
        }
        cells[at + LOWER] = lower;
        cells[at + UPPER] = upper;
        int[] users = graph.user;
        for (int use = graph.firstUse[node], end = graph.firstUse[node + 1]; use < end; use++) {
            int user = users[use];
            if (!((cells[STRIDE * user + MARGIN] -= leverage[use] * moved) >= 0)) {
                markStale(user);
            }
        }
    }

    private void markStale(int node) {
        if (!isStale[node]) {
            isStale[node] = true;
            int level = level(node);
            stale[level][staleCount[level]++] = node;
        }
    }

    /** Brings all intervals up to date, but for those of the propensities, which {@link #nextStale} then lists. */
    void propagate() {
        for (int level = 1; level < stale.length - 1; level++) {
            for (int i = 0; i < staleCount[level]; i++) {
                int node = stale[level][i];
                isStale[node] = false;
                if (graph.kind[node] == PropensityGraph.Kind.SUM) {
                    boundSum(node);
                } else {
                    boundOperation(node);
                }
            }
            staleCount[level] = 0;
        }
    }

    /** A propensity's node whose arguments have new intervals, or -1. */
    int nextStale() {
        int last = stale.length - 1;
        if (staleCount[last] == 0) {
            return -1;
        }
        int node = stale[last][--staleCount[last]];
        isStale[node] = false;
        cells[STRIDE * node + MARGIN] = 0;
        return node;
    }

    private void boundSum(int node) {
        double lower = 0;
        double upper = 0;
        int from = graph.first[node];
        int to = graph.first[node + 1];
        for (int edge = from; edge < to; edge++) {
            int at = STRIDE * graph.argument[edge];
            double weight = weights[edge];
            lower += weight * cells[at + (weight < 0 ? UPPER : LOWER)];
            upper += weight * cells[at + (weight < 0 ? LOWER : UPPER)];
        }
        double margin = to - from > SHORT_SUM && lower > 0 && upper < Double.POSITIVE_INFINITY
                ? Math.min(PAD * (upper - lower), lower / 2)
                : 0;
        cells[STRIDE * node + MARGIN] = margin;
        boolean defined = !Double.isNaN(lower + upper);
        set(
                node,
                defined ? lower - margin : Double.NEGATIVE_INFINITY,
                defined ? upper + margin : Double.POSITIVE_INFINITY);
    }

    private void boundOperation(int node) {
        Operator op = graph.operator[node];
        int from = graph.first[node];
        int a = STRIDE * graph.argument[from];
        int b = STRIDE * graph.argument[Math.min(from + 1, graph.first[node + 1] - 1)];
        cells[STRIDE * node + MARGIN] = 0;
        boolean positive = cells[a + LOWER] >= 0
                && cells[b + LOWER] > 0
                && cells[a + UPPER] + cells[b + UPPER] < Double.POSITIVE_INFINITY;
        if (positive && op == Operator.MUL) {
            set(node, cells[a + LOWER] * cells[b + LOWER], cells[a + UPPER] * cells[b + UPPER]);
        } else if (positive && op == Operator.DIV) {
            set(node, cells[a + LOWER] / cells[b + UPPER], cells[a + UPPER] / cells[b + LOWER]);
        } else {
            for (int i = 0; i < op.arity(); i++) {
                int at = STRIDE * graph.argument[from + i];
                operators.setArgument(i, cells[at + LOWER], cells[at + UPPER]);
            }
            operators.enclose(op, !graph.readsTime.get(node));
            set(node, operators.lower(), operators.upper());
        }
    }

    /** The value of a node, other than a propensity, at a time in the window. */
    double value(int node, double time, double[] slots) {
        if (graph.readsTime.get(node)) {
            timed.evaluate(time, slots, scratch);
            for (int i = 0; i < graph.timedNodes.length; i++) {
                cells[STRIDE * graph.timedNodes[i]] = scratch[i];
            }
        }
        search++;
        return evaluate(node);
    }

    private double evaluate(int node) {
        if (graph.level[node] == 0 || visited[node] == search) {
            return cells[STRIDE * node];
        }
        int from = graph.first[node];
        int to = graph.first[node + 1];
        int[] arguments = graph.argument;
        for (int edge = from; edge < to && graph.level[node] > 1; edge++) {
            evaluate(arguments[edge]);
        }
        double value = 0;
        if (graph.kind[node] == PropensityGraph.Kind.SUM) {
            for (int edge = from; edge < to; edge++) {
                value += weights[edge] * cells[STRIDE * arguments[edge]];
            }
        } else {
            value = graph.operator[node].apply(
                    cells[STRIDE * arguments[from]],
                    cells[STRIDE * arguments[Math.min(from + 1, to - 1)]],
                    cells[STRIDE * arguments[to - 1]]);
        }
        visited[node] = search;
        cells[STRIDE * node] = value;
        return value;
    }
}
