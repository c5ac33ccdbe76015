package org.eyam.internal.files.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eyam.internal.report.Figure;

/**
 * Places a graph in columns from left to right, by Sugiyama's method. An edge has a slot of its own in each column that
 * it crosses, and one of them holds its label, so no edge or label can run over a box or another label.
 */
final class SugiyamaLayout {
    private static final double ROW_GAP = 10;
    private static final int SWEEPS = 12;
    private static final int SETTLING_ROUNDS = 300;

    /** A place in a column. It reaches {@code above} and {@code below} the height {@code y} at which edges meet it. */
    static final class Slot {
        final int column;
        double width;
        double above = 1;
        double below = 1;
        double y;
        private double key;
        private final List<Link> links = new ArrayList<>();

        private Slot(int column) {
            this.column = column;
        }
    }

    private record Link(Slot other, double pull) {}

    private final List<List<Slot>> columns = new ArrayList<>();

    /** Each node's rank: the longest way to it, once the edges that close cycles are set aside. */
    static int[] ranks(int nodes, List<Figure.Edge> edges) {
        int[] ranks = new int[nodes];
        List<Figure.Edge> inner = edges.stream()
                .filter(edge -> edge.from() >= 0 && edge.to() >= 0)
                .toList();
        if (inner.stream().allMatch(edge -> Math.abs(edge.from() - edge.to()) <= 1)) {
            // A birth-and-death chain keeps its order, whichever way its arrows point.
            for (int node = 1; node < nodes; node++) {
                int pair = 2 * node - 1;
                ranks[node] =
                        inner.stream().anyMatch(edge -> edge.from() + edge.to() == pair) ? ranks[node - 1] + 1 : 0;
            }
            return ranks;
        }
        List<Integer> order = new ArrayList<>();
        boolean[] seen = new boolean[nodes];
        for (int node = 0; node < nodes; node++) {
            visit(node, edges, seen, order);
        }
        Collections.reverse(order);
        for (int node : order) {
            for (Figure.Edge edge : edges) {
                if (edge.from() == node && order.indexOf(edge.to()) > order.indexOf(node)) {
                    ranks[edge.to()] = Math.max(ranks[edge.to()], ranks[node] + 1);
                }
            }
        }
        return ranks;
    }

    private static void visit(int node, List<Figure.Edge> edges, boolean[] seen, List<Integer> finished) {
        if (node >= 0 && !seen[node]) {
            seen[node] = true;
            for (Figure.Edge edge : edges) {
                if (edge.from() == node) {
                    visit(edge.to(), edges, seen, finished);
                }
            }
            finished.add(node);
        }
    }

    List<List<Slot>> columns() {
        return columns;
    }

    /** Adds a slot at the top or the bottom of a column. */
    Slot add(int column, boolean top) {
        while (columns.size() <= column) {
            columns.add(new ArrayList<>());
        }
        Slot slot = new Slot(column);
        columns.get(column).add(top ? 0 : columns.get(column).size(), slot);
        return slot;
    }

    /** Joins slots in neighbouring columns; the stronger the pull, the more nearly level they end up. */
    static void join(Slot a, Slot b, double pull) {
        a.links.add(new Link(b, pull));
        b.links.add(new Link(a, pull));
    }

    /** Orders each column so that few edges cross, and gives every slot its height. */
    void arrange() {
        columns.forEach(SugiyamaLayout::number);
        List<List<Slot>> best = copy();
        int fewest = crossings();
        for (int sweep = 0; sweep < SWEEPS && fewest > 0; sweep++) {
            int side = sweep % 2 == 0 ? -1 : 1;
            for (int i = 0; i < columns.size(); i++) {
                sort(columns.get(side < 0 ? i : columns.size() - 1 - i), side);
            }
            if (crossings() < fewest) {
                fewest = crossings();
                best = copy();
            }
        }
        columns.clear();
        columns.addAll(best);
        for (int round = 0; round < SETTLING_ROUNDS; round++) {
            for (int i = 0; i < columns.size(); i++) {
                settle(columns.get(round % 2 == 0 ? i : columns.size() - 1 - i));
            }
        }
    }

    /**
     * The rising heights nearest to those wanted that keep given gaps, by isotonic regression (pool adjacent violators).
     *
     * @param offsets how far each must at least lie below the first
     */
    private static double[] spread(double[] wanted, double[] weights, double[] offsets) {
        int n = wanted.length;
        double[] mean = new double[n];
        double[] weight = new double[n];
        int[] end = new int[n];
        int pools = 0;
        for (int i = 0; i < n; i++) {
            mean[pools] = wanted[i] - offsets[i];
            weight[pools] = weights[i];
            for (; pools > 0 && mean[pools - 1] > mean[pools]; pools--) {
                weight[pools - 1] += weight[pools];
                mean[pools - 1] += (mean[pools] - mean[pools - 1]) * weight[pools] / weight[pools - 1];
            }
            end[pools++] = i + 1;
        }
        double[] heights = new double[n];
        for (int i = 0, pool = 0; i < n; i++) {
            pool += i == end[pool] ? 1 : 0;
            heights[i] = mean[pool] + offsets[i];
        }
        return heights;
    }

    private static void settle(List<Slot> column) {
        double[] wanted = new double[column.size()];
        double[] weights = new double[column.size()];
        double[] offsets = new double[column.size()];
        for (int i = 0; i < wanted.length; i++) {
            Slot slot = column.get(i);
            weights[i] = 1e-6;
            wanted[i] = weights[i] * slot.y;
            for (Link link : slot.links) {
                weights[i] += link.pull();
                wanted[i] += link.pull() * link.other().y;
            }
            wanted[i] /= weights[i];
            offsets[i] = i == 0 ? 0 : offsets[i - 1] + column.get(i - 1).below + ROW_GAP + slot.above;
        }
        double[] heights = spread(wanted, weights, offsets);
        for (int i = 0; i < heights.length; i++) {
            column.get(i).y = heights[i];
        }
    }

    /** The barycentre heuristic: sorts by the mean place of each slot's neighbours on one side. */
    private static void sort(List<Slot> column, int side) {
        for (Slot slot : column) {
            slot.key = slot.links.stream()
                    .filter(link -> link.other().column == slot.column + side)
                    .mapToDouble(link -> link.other().key)
                    .average()
                    .orElse(slot.key);
        }
        column.sort(Comparator.comparingDouble(slot -> slot.key));
        number(column);
    }

    private static void number(List<Slot> column) {
        for (int i = 0; i < column.size(); i++) {
            column.get(i).key = (i + 0.5) / column.size();
        }
    }

    private int crossings() {
        int count = 0;
        for (List<Slot> column : columns) {
            List<Double> passed = new ArrayList<>();
            for (Slot slot : column) {
                List<Double> ends = slot.links.stream()
                        .filter(link -> link.other().column > slot.column)
                        .map(link -> link.other().key)
                        .toList();
                for (double end : ends) {
                    count += (int) passed.stream().filter(other -> other > end).count();
                }
                passed.addAll(ends);
            }
        }
        return count;
    }

    private List<List<Slot>> copy() {
        List<List<Slot>> copy = new ArrayList<>();
        columns.forEach(column -> copy.add(new ArrayList<>(column)));
        return copy;
    }
}
