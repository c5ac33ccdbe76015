package org.eyam.internal.exact.chain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.exact.markov.SparseGenerator;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ReachableStates;
import org.eyam.internal.exact.space.StateTransitions;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/**
 * A chain with named states.
 *
 * @param graph the entries off the diagonal: probabilities in discrete time, and otherwise rates
 * @param step the length of a step in discrete time, and otherwise 0
 * @param origin the time at which it starts
 */
public record LabelledChain(
        List<String> names,
        SparseGenerator graph,
        double[] diagonal,
        double step,
        int start,
        double origin,
        List<String> warnings) {
    /** The most states of a model's chain. */
    public static final int MOST_STATES = 10_000;

    private static final double TOLERANCE = 1e-9;

    /** Reads a table, whose diagonal is then worked out anew from the other cells. */
    public static LabelledChain of(Matrix read) {
        Matrix table = withSharedLabels(read);
        double[][] cells = table.cells();
        int size = cells.length;
        if (size == 0) {
            throw new InputException(table.source() + " has no rows; a chain needs a row and a column for each state");
        }
        List<String> names = names(table);
        double[][] rows = new double[size][size];
        double[][] columns = new double[size][size];
        for (int j = 0; j < size; j++) {
            int to = table.columnLabels().isEmpty()
                    ? j
                    : names.indexOf(table.columnLabels().get(j));
            for (int i = 0; i < size; i++) {
                if (!Double.isFinite(cells[i][j]) || cells[i][j] < 0 && i != to) {
                    throw new InputException(table.source() + ": row `" + names.get(i) + "` has "
                            + (cells[i][j] < 0 ? "the negative entry " + Numbers.brief(cells[i][j]) : "no number")
                            + " in column `" + names.get(to) + "`; write a probability or a rate there, or 0");
                }
                rows[i][to] = cells[i][j];
                columns[to][i] = cells[i][j];
            }
        }
        for (double[][] lines : List.of(rows, columns)) {
            for (int sum = 1; sum >= 0; sum--) {
                if (misfits(lines, sum).length == 0) {
                    String turned = "the columns of " + table.source() + " add up to " + sum
                            + " and its rows do not, so" + " it was read transposed: from each column to each row";
                    return of(table.source(), names, lines, sum, lines == rows ? List.of() : List.of(turned));
                }
            }
        }
        boolean negative = IntStream.range(0, size).anyMatch(i -> rows[i][i] < 0);
        int lead = misfits(rows, 1).length - misfits(rows, 0).length;
        int sum = negative && lead >= 0 ? 0 : 1;
        int wrong = misfits(rows, sum)[0];
        throw new InputException(table.source() + ": row `" + names.get(wrong) + "` adds up to "
                + Numbers.rounded(Arrays.stream(rows[wrong]).sum(), 12) + ", but each row of "
                + (sum == 0 ? "a generator must add up to 0" : "probabilities must add up to 1")
                + "; correct it, writing fractions such as 1/3 in full");
    }

    /** Labels that only count give way to names on the other side, and the columns take the rows' spelling. */
    private static Matrix withSharedLabels(Matrix table) {
        List<String> rows = table.rowLabels();
        List<String> columns = table.columnLabels();
        if (!rows.isEmpty() && !columns.isEmpty()) {
            List<String> own = rows;
            List<String> given = columns;
            Map<Integer, String> respelt = new HashMap<>();
            own.forEach(name -> respelt.putIfAbsent(Matrix.find(name, given), name));
            if (!respelt.containsKey(-1) && respelt.size() == given.size()) {
                columns = IntStream.range(0, given.size())
                        .mapToObj(j -> Objects.requireNonNull(respelt.get(j)))
                        .toList();
            } else if (Matrix.areCounting(columns)) {
                columns = List.of();
            } else if (Matrix.areCounting(rows)) {
                rows = List.of();
            }
        }
        return new Matrix(table.source(), rows, columns, table.cells(), table.warnings());
    }

    private static List<String> names(Matrix table) {
        int size = table.cells().length;
        List<String> names = table.rowLabels().isEmpty() ? table.columnLabels() : table.rowLabels();
        for (int i = 0; i < size; i++) {
            if (table.cells()[i].length != size) {
                throw new InputException(table.source() + " is not square: it has " + size + " rows, but row `"
                        + (i < table.rowLabels().size() ? table.rowLabels().get(i) : i + 1) + "` has "
                        + table.cells()[i].length + " columns; give each state one row and one column");
            }
        }
        if (names.isEmpty()) {
            return IntStream.rangeClosed(1, size).mapToObj(Integer::toString).toList();
        }
        if (names.size() != size) {
            throw new InputException(table.source() + " has " + size + " rows but " + names.size() + " names");
        }
        for (List<String> labels : List.of(names, table.columnLabels())) {
            Set<String> seen = new HashSet<>();
            for (String label : labels) {
                if (!seen.add(label) || !names.contains(label)) {
                    throw new InputException(table.source() + ": the state `" + label + "` "
                            + (names.contains(label) ? "is named twice" : "has a column but no row")
                            + "; give rows and columns the same names, each once");
                }
            }
        }
        return List.copyOf(names);
    }

    /** The lines that do not add up. Those of a generator are judged beside their own rates. */
    private static int[] misfits(double[][] lines, int sum) {
        return IntStream.range(0, lines.length)
                .filter(i -> Math.abs(Arrays.stream(lines[i]).sum() - sum)
                        > TOLERANCE * (sum == 0 ? Math.max(1, Math.abs(lines[i][i])) : 1))
                .toArray();
    }

    private static LabelledChain of(
            String source, List<String> names, double[][] rows, int sum, List<String> warnings) {
        SparseGenerator graph = new SparseGenerator();
        double[] diagonal = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (sum == 1 && rows[i][i] < -TOLERANCE) {
                throw new InputException(source + ": row `" + names.get(i) + "` has the negative probability "
                        + Numbers.brief(rows[i][i])
                        + " of staying; only the rows of a generator, which add up to 0, may");
            }
            for (int j = 0; j < rows.length; j++) {
                graph.add(j, rows[i][j]);
            }
            graph.endRow();
            double rest = sum - graph.exit(i);
            // A typed probability of staying is kept where it differs only by rounding, and 0 stays 0, since periods
            // hang on it.
            boolean typed = sum == 1 && (rows[i][i] <= 0 || rest <= 0 || Math.abs(rest - rows[i][i]) < 1e-15);
            diagonal[i] = typed ? Math.max(0, rows[i][i]) : rest;
        }
        return new LabelledChain(names, graph, diagonal, sum, 0, 0, warnings);
    }

    /** A model's own chain, with its states in rising order. */
    public static LabelledChain of(ChainSetup setup) {
        StateTransitions rules = new StateTransitions(setup.scenario(), List.of(), null);
        ReachableStates chain;
        try {
            if (rules.readsTime()) {
                throw new InputException("this model changes with the time `t` or has timed events, so no one matrix"
                        + " describes it; use `eyam exact transient`");
            }
            chain = new ReachableStates(setup, rules, 0, setup.mostWork());
            chain.expand(Integer.MAX_VALUE);
        } catch (TooLarge large) {
            throw new InputException(
                    "this model's Markov chain is too large to list: `chain` takes up to " + Numbers.count(MOST_STATES)
                            + " states; make its populations smaller with --set, or use `eyam exact`");
        }
        SparseGenerator found = chain.graph();
        List<double[]> slots = IntStream.range(0, found.size())
                .mapToObj(state -> chain.space().states().read(state, rules.newState()))
                .toList();
        List<Integer> order = IntStream.range(0, found.size())
                .boxed()
                .sorted(Comparator.comparing(slots::get, Arrays::compare))
                .toList();
        int[] place = new int[order.size()];
        for (int i = 0; i < place.length; i++) {
            place[order.get(i)] = i;
        }
        SparseGenerator graph = new SparseGenerator();
        double[] diagonal = new double[place.length];
        for (int state : order) {
            for (int edge = found.first(state); edge < found.end(state); edge++) {
                graph.add(place[found.target(edge)], found.rate(edge) * setup.dt());
            }
            graph.endRow();
            diagonal[place[state]] = setup.isDiscrete() ? chain.staying(state) : 0 - found.exit(state);
        }
        return new LabelledChain(
                order.stream().map(state -> rules.describe(slots.get(state))).toList(),
                graph,
                diagonal,
                setup.isDiscrete() ? setup.dt() : 0,
                place[0],
                setup.scenario().startTime(),
                chain.warnings());
    }

    boolean isDiscrete() {
        return step > 0;
    }

    int size() {
        return names.size();
    }

    double entry(int from, int to) {
        return from == to ? diagonal[from] : graph.between(from, to);
    }

    /** An entry of the jump chain, in which a state with no way out stays put. */
    double jump(int from, int to) {
        double exit = graph.exit(from);
        return exit == 0 ? (from == to ? 1 : 0) : graph.between(from, to) / exit;
    }

    /** The state of a name that an option gives. */
    public int find(String name, String option) {
        int state = names.indexOf(name);
        if (state < 0) {
            String closest = Spelling.closest(name, names);
            throw new InputException("`" + option + "` names the state `" + name + "`, which the chain does not have; "
                    + (closest != null
                            ? "did you mean `" + closest + "`?"
                            : "it has `" + String.join("`, `", names.subList(0, Math.min(size(), 8)))
                                    + (size() > 8 ? "` and others" : "`")));
        }
        return state;
    }
}
