package org.eyam.internal.exact.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.AbsorptionSolver;
import org.eyam.internal.exact.markov.ChainEigenvalues;
import org.eyam.internal.exact.markov.CommunicatingClasses;
import org.eyam.internal.exact.markov.SparseGenerator;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The report on a small Markov chain: its classes, periods, stationary distributions, absorption probabilities and eigenvalues.
 */
public final class ChainReport {
    /** Up to this many states a matrix is listed with its zeros. */
    private static final int FULL_MATRIX = 200;

    private static final int MOST_DRAWN = 30;
    private static final int MOST_EIGENVALUES = 600;

    private final LabelledChain chain;
    private final SparseGenerator graph;
    private final CommunicatingClasses classes;
    private final AbsorptionSolver solver;
    /** The closed classes, in the order of their first states. */
    private final int[] closed;

    private final int[] periods;

    public ChainReport(LabelledChain chain) {
        this.chain = chain;
        graph = chain.graph();
        classes = new CommunicatingClasses(graph);
        solver = new AbsorptionSolver(classes);
        closed = IntStream.range(0, chain.size())
                .filter(state -> !classes.isTransient(state))
                .map(classes::of)
                .distinct()
                .toArray();
        periods = new int[classes.count()];
        if (chain.isDiscrete()) {
            Arrays.setAll(periods, classes::period);
            for (int state = 0; state < chain.size(); state++) {
                periods[classes.of(state)] = chain.diagonal()[state] > 0 ? 1 : periods[classes.of(state)];
            }
        }
    }

    /** @param path the names of the states of a path, or none */
    public void write(ReportBuilder report, @Nullable ChainTransient solution, List<String> path) {
        boolean irreducible = classes.count() == 1;
        report.value("kind", chain.isDiscrete() ? "discrete" : "continuous")
                .value("irreducible", irreducible)
                .value("regular", irreducible && (!chain.isDiscrete() || periods[0] == 1))
                .value("doubly_stochastic", isDoublyStochastic())
                .warnings(chain.warnings());
        if (!path.isEmpty()) {
            report.value("path_probability", probability(path));
        }
        try {
            report.table(states()).table(stationary()).table(absorption());
        } catch (TooLarge large) {
            throw new InputException("this Markov chain is too large: " + large.getMessage());
        }
        if (solution != null) {
            report.timedTable(solution.table()).figures(() -> List.of(solution.figure()));
        }
        report.table(entries("matrix", false));
        if (!chain.isDiscrete()) {
            report.table(entries("embedded", true));
        }
        if (IntStream.range(0, classes.count()).allMatch(group -> classes.size(group) <= MOST_EIGENVALUES)) {
            List<double[]> values = ChainEigenvalues.of(classes, chain.diagonal());
            report.table(ReportTables.computed(
                    "eigenvalues",
                    List.of("real", "imaginary"),
                    values.size(),
                    i -> ReportTables.row(values.get(i)[0], values.get(i)[1])));
        } else {
            report.warning(
                    "the eigenvalues were left out, since a class has more than " + MOST_EIGENVALUES + " states");
        }
        if (chain.size() <= MOST_DRAWN) {
            report.figures(() -> List.of(drawing()));
        }
    }

    private boolean isDoublyStochastic() {
        double[] inflow = new double[chain.size()];
        for (int edge = 0; edge < graph.edges(); edge++) {
            inflow[graph.target(edge)] += graph.rate(edge);
        }
        return IntStream.range(0, inflow.length)
                .allMatch(state ->
                        Math.abs(inflow[state] - graph.exit(state)) <= 2e-9 * (chain.isDiscrete() ? 1 : inflow[state]));
    }

    private double probability(List<String> path) {
        double probability = 1;
        int from = chain.find(path.get(0), "--path");
        for (String name : path.subList(1, path.size())) {
            int to = chain.find(name, "--path");
            probability *= chain.isDiscrete() ? chain.entry(from, to) : chain.jump(from, to);
            from = to;
        }
        return probability;
    }

    private String name(int group) {
        return chain.names().get(classes.member(group, 0));
    }

    private Table states() {
        double[] times = new double[chain.size()];
        Arrays.setAll(times, state -> !classes.isTransient(state) ? 0 : chain.isDiscrete() ? chain.step() : 1);
        solver.backward(times);
        return ReportTables.computed(
                "states", List.of("state", "class", "kind", "period", "mean_time"), times.length, state -> {
                    int group = classes.of(state);
                    String kind = !classes.isClosed(group)
                            ? "transient"
                            : classes.size(group) > 1 ? "recurrent" : "absorbing";
                    Long period = periods[group] == 0 ? null : Long.valueOf(periods[group]);
                    return ReportTables.row(chain.names().get(state), name(group), kind, period, times[state]);
                });
    }

    private Table stationary() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int group : closed) {
            double[] distribution = solver.stationary(group);
            for (int i = 0; i < distribution.length; i++) {
                rows.add(ReportTables.row(name(group), chain.names().get(classes.member(group, i)), distribution[i]));
            }
        }
        return ReportTables.of("stationary", List.of("class", "state", "probability"), rows);
    }

    private Table absorption() {
        int[] passing =
                IntStream.range(0, chain.size()).filter(classes::isTransient).toArray();
        double[][] probabilities = new double[passing.length == 0 ? 0 : closed.length][chain.size()];
        for (int k = 0; k < probabilities.length; k++) {
            for (int i = 0; i < classes.size(closed[k]); i++) {
                probabilities[k][classes.member(closed[k], i)] = 1;
            }
            solver.backward(probabilities[k]);
        }
        return ReportTables.computed(
                "absorption", List.of("state", "class", "probability"), passing.length * closed.length, i -> {
                    int state = passing[i / closed.length];
                    int k = i % closed.length;
                    return ReportTables.row(
                            chain.names().get(state), name(closed[k]), Math.min(1, probabilities[k][state]));
                });
    }

    private IntStream neighbours(int state) {
        IntStream targets =
                IntStream.range(graph.first(state), graph.end(state)).map(graph::target);
        return IntStream.concat(IntStream.of(state), targets).sorted().distinct();
    }

    private Table entries(String name, boolean jumps) {
        int size = chain.size();
        long[] cells = size <= FULL_MATRIX
                ? LongStream.range(0, (long) size * size).toArray()
                : IntStream.range(0, size)
                        .boxed()
                        .flatMapToLong(from -> neighbours(from).mapToLong(to -> (long) from * size + to))
                        .toArray();
        return ReportTables.computed(name, List.of("from", "to", "value"), cells.length, i -> {
            int from = (int) (cells[i] / size);
            int to = (int) (cells[i] % size);
            return ReportTables.row(
                    chain.names().get(from),
                    chain.names().get(to),
                    jumps ? chain.jump(from, to) : chain.entry(from, to));
        });
    }

    /** Each closed class has a colour of its own, and transient states are grey. */
    private Figure drawing() {
        List<Integer> colours = Arrays.stream(closed).boxed().toList();
        List<Figure.Node> nodes = new ArrayList<>();
        List<Figure.Edge> edges = new ArrayList<>();
        for (int from = 0; from < chain.size(); from++) {
            int colour = classes.isTransient(from) ? Figure.GREY : colours.indexOf(classes.of(from));
            nodes.add(new Figure.Node(chain.names().get(from), colour));
            for (int to : neighbours(from).toArray()) {
                if (chain.entry(from, to) > 0) {
                    edges.add(new Figure.Edge(from, to, Numbers.rounded(chain.entry(from, to), 3)));
                }
            }
        }
        return new Figure(
                chain.isDiscrete() ? "The Markov chain, with its probabilities" : "The Markov chain, with its rates",
                Figure.Axis.of(""),
                Figure.Axis.of(""),
                List.of(new Figure.Diagram(nodes, edges)));
    }
}
