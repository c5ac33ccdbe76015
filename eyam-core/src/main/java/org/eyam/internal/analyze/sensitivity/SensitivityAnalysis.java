package org.eyam.internal.analyze.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.sweep.Design;
import org.eyam.internal.analyze.sweep.Experiment;
import org.eyam.internal.analyze.sweep.PointSummaries;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** How much each parameter matters to one measure: near the model's own values, and across the parameters' ranges. */
public final class SensitivityAnalysis {
    /** The points of each elasticity. */
    public static final int LOCAL_POINTS = 3;

    private static final int MOST_BARS = 16;
    private static final double BAR = 0.38;

    /** The three points of a central difference in one parameter. */
    private record FiniteDifference(List<String> names, double own, double share) implements Design {
        @Override
        public int size() {
            return LOCAL_POINTS;
        }

        @Override
        public double[] point(int index) {
            return new double[] {own * (1 + (index - 1) * share)};
        }
    }

    private final List<String> names;
    private final String measure;
    private final String words;
    private final double[] elasticity;
    private final SobolIndices indices;
    private final Set<String> warnings = new LinkedHashSet<>();
    private double value = Double.NaN;

    /**
     * @param local the experiment for elasticities, which needs more precision
     * @param outcomes those of the whole design
     */
    public SensitivityAnalysis(Experiment local, SaltelliDesign design, PointSummaries outcomes, RunCount count) {
        names = design.names();
        measure = local.measures().get(0);
        words = local.words(0);
        indices = new SobolIndices(design, outcomes);
        warnings.addAll(outcomes.failures.warnings(design));
        if (indices.samples() < design.samples()) {
            warnings.add("the Sobol indices are from the " + Numbers.count(indices.samples()) + " of "
                    + Numbers.count(design.samples()) + " samples in which `" + measure
                    + "` always has a value, so they may be biased; narrow the ranges, or run for longer");
        } else if (Double.isNaN(indices.of(0, true)[0])) {
            warnings.add("`" + measure + "` is the same across all the ranges, so it has no Sobol indices");
        }
        // Runs with common random numbers still differ by whole events, which a small step would magnify.
        double share = local.runs().plan().isStochastic() ? 0.05 : 1e-4;
        elasticity = new double[names.size()];
        for (int k = 0; k < elasticity.length; k++) {
            count.nextStage();
            // One name at a time, so that the parameters defined from it change with it.
            FiniteDifference difference = new FiniteDifference(
                    List.of(names.get(k)), local.runs().scenario().value(names.get(k)), share);
            // Three solutions are too little work for a cluster.
            PointSummaries near =
                    local.hasSpread() ? local.run(difference) : local.run(difference, 0, difference.size());
            value = near.mean(1, 0);
            double slope = (near.mean(2, 0) - near.mean(0, 0)) / (2 * share * value);
            elasticity[k] = Double.isFinite(slope) ? slope + 0.0 : Double.NaN;
            if (!Double.isFinite(slope)) {
                warnings.add(
                        "`" + measure
                                + "` is zero or undefined at or near the model's own values, where an elasticity has no meaning");
            }
        }
    }

    public void addTo(ReportBuilder report) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            double[] first = indices.of(k, false);
            double[] total = indices.of(k, true);
            rows.add(ReportTables.row(
                    names.get(k), elasticity[k], first[0], total[0], first[1], first[2], total[1], total[2]));
        }
        List<String> columns = List.of(
                "parameter",
                "elasticity",
                "first_order",
                "total",
                "first_order_lower",
                "first_order_upper",
                "total_lower",
                "total_upper");
        report.value("measure", measure)
                .value("value", value)
                .value("samples", indices.samples())
                .table(ReportTables.of("sensitivity", columns, rows))
                .warnings(warnings)
                .figures(this::figures);
    }

    /** The parameters that matter most, in that order. */
    private List<Figure> figures() {
        List<Integer> order = IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -indices.of(k, true)[0]))
                .limit(MOST_BARS)
                .toList();
        Axis across = Axis.categories("", order.stream().map(names::get).toList());
        double[] local = order.stream().mapToDouble(k -> elasticity[k]).toArray();
        return List.of(
                new Figure(
                        "sobol indices",
                        "Sobol indices of the " + words,
                        across,
                        Axis.of("share of the variance"),
                        List.of(bars(order, false), bars(order, true))),
                new Figure(
                        "elasticities",
                        "Elasticities of the " + words,
                        across,
                        Axis.of("% change for 1% more of the parameter"),
                        List.of(new Figure.Bars("", 2, 2 * BAR, places(order.size(), 0), local))));
    }

    private static double[] places(int count, double offset) {
        return IntStream.range(0, count).mapToDouble(k -> k + offset).toArray();
    }

    private Figure.Bars bars(List<Integer> order, boolean total) {
        IntFunction<double[]> part = which ->
                order.stream().mapToDouble(k -> indices.of(k, total)[which]).toArray();
        return new Figure.Bars(
                total ? "total" : "first order",
                total ? 1 : 0,
                BAR,
                places(order.size(), total ? BAR / 2 : -BAR / 2),
                part.apply(0),
                part.apply(1),
                part.apply(2));
    }
}
