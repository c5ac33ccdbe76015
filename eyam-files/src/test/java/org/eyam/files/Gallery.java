package org.eyam.files;

import static org.eyam.internal.report.Figure.INK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Arrows;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Band;
import org.eyam.internal.report.Figure.Bars;
import org.eyam.internal.report.Figure.Diagram;
import org.eyam.internal.report.Figure.Edge;
import org.eyam.internal.report.Figure.HeatMap;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Line;
import org.eyam.internal.report.Figure.Marker;
import org.eyam.internal.report.Figure.Node;
import org.eyam.internal.report.Figure.Points;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Report;

/** A figure of every kind, and a report that holds them. */
final class Gallery {
    private Gallery() {}

    static double[] grid(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }

    static double[] map(double[] x, DoubleUnaryOperator f) {
        return Arrays.stream(x).map(f).toArray();
    }

    static Figure chart(String title, Axis x, Axis y, Layer... layers) {
        return new Figure(title, x, y, List.of(layers));
    }

    static Figure outbreak() {
        double[] t = grid(0, 14, 141);
        double[] days = grid(0, 14, 15);
        DoubleUnaryOperator curve = x -> 290 * Math.exp(-(x - 6.5) * (x - 6.5) / 10);
        double[] y = map(t, curve);
        return chart(
                "in_bed: the curve, the runs and the data",
                Axis.of("time"),
                Axis.of("in_bed"),
                new Points("data", INK, Marker.FILLED, days, map(days, x -> curve.applyAsDouble(x - 0.3))),
                new Line("deterministic", 1, Stroke.SOLID, t, y),
                new Line("mean of runs", 0, Stroke.DASHED, t, map(y, v -> 0.8 * v)),
                new Band("95% of runs", 0, t, map(y, v -> 0.2 * v), map(y, v -> 1.2 * v + 10)),
                new Band("50% of runs", 0, t, map(y, v -> 0.6 * v), map(y, v -> v + 3)),
                new Line("one run", 2, Stroke.STEPS, days, map(days, x -> curve.applyAsDouble(x + 2))),
                new Line("", 0, Stroke.FAINT, t, map(t, x -> curve.applyAsDouble(x - 1) + 6 * Math.sin(9 * x))));
    }

    static Figure heat(int cells, boolean logarithmic) {
        double[] x = grid(0.001, 0.003, cells);
        double[] y = grid(0.2, 0.8, cells);
        double[] values = new double[cells * cells];
        for (int k = 0; k < values.length; k++) {
            values[k] = 17 + Math.hypot(2e5 * (x[k % cells] - 0.002), 500 * (y[k / cells] - 220 * x[k % cells]));
        }
        values[0] = Double.NaN;
        return chart(
                "The error against the data",
                Axis.of("β"),
                Axis.of("γ"),
                new HeatMap("rmse", logarithmic, x, y, values),
                new Points("best", 1, Marker.DIAMOND, new double[] {0.002}, new double[] {0.44}));
    }

    /** Edges are written "from to label", with -1 for the outside. */
    static Figure diagram(String title, String names, String... edges) {
        List<Node> nodes = new ArrayList<>();
        for (String name : names.split(" ")) {
            nodes.add(new Node(name, nodes.size()));
        }
        List<Edge> arrows = Arrays.stream(edges)
                .map(edge -> edge.split(" ", 3))
                .map(part -> new Edge(Integer.parseInt(part[0]), Integer.parseInt(part[1]), part[2]))
                .toList();
        return chart(title, Axis.of(""), Axis.of(""), new Diagram(nodes, arrows));
    }

    static List<Figure> diagrams() {
        return List.of(
                diagram(
                        "SEIRS with births and vaccination",
                        "S E I R V",
                        "-1 0 μ * N",
                        "0 1 beta * S * I / N",
                        "1 2 sigma * E",
                        "2 3 gamma * I",
                        "3 0 omega * R",
                        "0 4 nu * S",
                        "0 -1 μ * S",
                        "2 -1 μ * I",
                        "2 -1 alpha * I",
                        "3 -1 μ * R"),
                diagram("SIR", "S I R", "0 1 beta * S * I", "1 2 gamma * I"),
                diagram(
                        "Weather",
                        "sun cloud rain",
                        "0 0 0.5",
                        "0 1 0.25",
                        "0 2 0.25",
                        "1 0 0.5",
                        "1 2 0.5",
                        "2 0 0.2",
                        "2 1 0.3",
                        "2 2 0.5"),
                diagram(
                        "Ruin",
                        "0 1 2 3 4",
                        "0 0 1",
                        "1 0 0.6",
                        "1 2 0.4",
                        "2 1 0.6",
                        "2 3 0.4",
                        "3 2 0.6",
                        "3 4 0.4",
                        "4 4 1"),
                diagram("Predators and prey", "x y", "-1 0 a * x", "0 1 b * x * y", "1 -1 c * y"));
    }

    static List<Figure> charts() {
        double[] k = grid(0, 60, 61);
        double[] years = grid(2019, 2023, 200);
        double[] three = {0, 1, 2};
        double[] turn = grid(0, 2 * Math.PI, 200);
        double[] px = IntStream.range(0, 300).mapToDouble(i -> 2 + i % 20 * 4).toArray();
        double[] py = IntStream.range(0, 300).mapToDouble(i -> 1 + i / 20 * 2).toArray();
        return List.of(
                outbreak(),
                chart(
                        "A law with tiny tails",
                        Axis.of("final size"),
                        Axis.logarithmic("probability"),
                        new Bars("", 0, 1, k, map(k, v -> 0.1 * Math.exp(-(v - 20) * (v - 20) / 36)))),
                chart(
                        "Years and millions",
                        Axis.of("year"),
                        Axis.of("people"),
                        new Line("S", 0, Stroke.SOLID, years, map(years, v -> 6e7 * Math.exp(2019 - v))),
                        new Line(
                                "R",
                                2,
                                Stroke.SOLID,
                                years,
                                map(
                                        years,
                                        v -> Math.abs(v - 2021) < 0.1 ? Double.NaN : 6e7 * (1 - Math.exp(2019 - v))))),
                chart(
                        "Sobol indices",
                        Axis.categories("parameter", List.of("beta", "gamma", "età")),
                        Axis.of("index"),
                        new Bars(
                                "first order",
                                0,
                                0.4,
                                map(three, v -> v - 0.2),
                                new double[] {0.5, 0.3, -0.03},
                                new double[] {0.4, 0.25, -0.08},
                                new double[] {0.6, 0.33, 0.02}),
                        new Bars("total", 1, 0.4, map(three, v -> v + 0.2), new double[] {0.7, 0.4, 0.05})),
                chart(
                        "Phase plane",
                        Axis.of("prey", 0, 80),
                        Axis.of("predators", 0, 30),
                        new Arrows(px, py, map(py, v -> (15 - v) * 3), map(px, v -> (v - 40) / 3)),
                        new Line(
                                "orbit",
                                0,
                                Stroke.SOLID,
                                map(turn, v -> 40 + 30 * Math.cos(v)),
                                map(turn, v -> 15 + 10 * Math.sin(v))),
                        new Points("neutral", INK, Marker.OPEN, new double[] {40}, new double[] {15}),
                        new Points("saddle", INK, Marker.CROSS, new double[] {0}, new double[] {0})),
                heat(12, false),
                heat(300, true),
                chart(
                        "Tiny values",
                        Axis.logarithmic("rate"),
                        Axis.of("probability"),
                        new Line("", 3, Stroke.SOLID, grid(0.5, 80, 100), grid(1e-20, 9e-20, 100))),
                chart(
                        "Long names",
                        Axis.categories(
                                "",
                                IntStream.range(0, 12)
                                        .mapToObj(i -> "contact[child, " + i + "]")
                                        .toList()),
                        Axis.of("elasticity"),
                        new Bars("", 2, 0.8, grid(0, 11, 12), grid(-20000, 50000, 12))));
    }

    static Report report(List<Figure> figures) {
        List<String> columns = List.of(
                "time",
                "variable",
                "data",
                "deterministic",
                "mean",
                "sd",
                "q025",
                "q25",
                "q50",
                "q75",
                "q975",
                "closer",
                "within");
        return new ReportBuilder("flu-1978: the curve against 10,000 runs")
                .value("rmse_deterministic", 17.26194236)
                .value("rmse_stochastic", 86.123456)
                .value("regular", true)
                .value("infected", "E, I")
                .warning("the rate of `recovery` ignores its source `I`")
                .note("equations", "dS/dt = -beta * S * I\ndI/dt = beta * S * I - gamma * I")
                .table(ReportTables.computed(
                        "comparison",
                        columns,
                        15,
                        i -> ReportTables.row(
                                (double) i,
                                "in_bed",
                                20.0 * i,
                                0.031 * Math.pow(1.9, i),
                                180.62823329 / (i + 1),
                                124.028 / (i + 1),
                                0.0,
                                3.0,
                                220.0,
                                280.0,
                                330.0,
                                0.0123 * i,
                                0.0471)))
                .table(ReportTables.computed(
                        "path", List.of("time", "I"), 501, i -> ReportTables.row(i / 10.0, Math.exp(-i / 20.0))))
                .figures(() -> figures)
                .run("method", "ssa")
                .run("seed", 42L)
                .modelText("# Influenza\nparam beta = 0.00218\nstate S = 762\nS -> I @ beta * S * I\n")
                .build();
    }
}
