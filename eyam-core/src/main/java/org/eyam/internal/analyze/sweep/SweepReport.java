package org.eyam.internal.analyze.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Marker;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;

/** The measures over a grid, as a table and as curves or heat maps. */
public final class SweepReport {
    private static final int MOST_DOTS = 30;

    private final ParameterGrid grid;
    private final List<String> measures;
    private final List<String> labels;
    private final boolean scored;
    private final PointSummaries outcomes;

    /** @param outcomes those of the whole grid */
    public SweepReport(ParameterGrid grid, Experiment experiment, PointSummaries outcomes) {
        this.grid = grid;
        this.measures = experiment.measures();
        labels = IntStream.range(0, measures.size())
                .mapToObj(k -> (experiment.hasSpread() ? "mean " : "") + experiment.words(k))
                .toList();
        this.scored = experiment.observed() != null;
        this.outcomes = outcomes;
    }

    public void addTo(ReportBuilder report) {
        int width = measures.size();
        report.table(ReportTables.computed(
                "sweep", grid.columns(List.of("measure", "mean", "sd", "se")), grid.size() * width, row -> {
                    int point = row / width;
                    int k = row % width;
                    return grid.row(
                            point,
                            ReportTables.row(
                                    measures.get(k),
                                    outcomes.mean(point, k),
                                    outcomes.sd(point, k),
                                    outcomes.se(point, k)));
                }));
        int best = scored ? extreme(0, 1) : -1;
        if (best >= 0) {
            report.value("rmse", outcomes.mean(best, 0));
            for (int k = 0; k < grid.names().size(); k++) {
                double[] values = grid.values().get(k);
                double value = grid.point(best)[k];
                report.value("best_" + grid.names().get(k), value);
                if (values.length > 2
                        && (Arrays.stream(values).allMatch(other -> other <= value)
                                || Arrays.stream(values).allMatch(other -> other >= value))) {
                    report.warning("the best point is at an end of the values of `"
                            + grid.names().get(k) + "`, so a better one may lie beyond");
                }
            }
        }
        report.warnings(outcomes.failures.warnings(grid))
                .figures(() -> IntStream.range(0, width).mapToObj(this::figure).toList());
    }

    /** The first point with the least mean, or with a sign of -1 the greatest; -1 if none has one. */
    private int extreme(int measure, int sign) {
        int best = -1;
        for (int point = 0, size = grid.size(); point < size; point++) {
            double value = outcomes.mean(point, measure);
            if (best < 0 ? !Double.isNaN(value) : sign * value < sign * outcomes.mean(best, measure)) {
                best = point;
            }
        }
        return best;
    }

    /** Of the first one or two names that vary, with any others as at the lowest point. */
    private Figure figure(int measure) {
        int[] axes = IntStream.range(0, grid.names().size())
                .filter(k -> grid.values().get(k).length > 1)
                .toArray();
        int lowest = extreme(measure, 1);
        int corner = 0;
        StringJoiner title = new StringJoiner(", ", heading(measure) + " at ", "")
                .setEmptyValue(heading(measure) + " against "
                        + IntStream.of(axes)
                                .limit(2)
                                .mapToObj(grid.names()::get)
                                .collect(Collectors.joining(" and ")));
        for (int k = 2; k < axes.length; k++) {
            double[] values = grid.values().get(axes[k]);
            int place = Math.max(0, lowest) / grid.stride(axes[k]) % values.length;
            corner += place * grid.stride(axes[k]);
            title.add(grid.names().get(axes[k]) + " = " + Numbers.brief(values[place]));
        }
        if (axes.length < 2) {
            return curve(measure, axes.length == 0 ? 0 : axes[0], lowest);
        }
        int[] across = grid.rising(axes[0]);
        int[] up = grid.rising(axes[1]);
        double[] cells = new double[across.length * up.length];
        int origin = corner;
        int acrossStride = grid.stride(axes[0]);
        int upStride = grid.stride(axes[1]);
        Arrays.setAll(
                cells,
                k -> outcomes.mean(
                        origin + across[k % across.length] * acrossStride + up[k / across.length] * upStride, measure));
        List<Figure.Layer> layers = new ArrayList<>();
        boolean logarithmic = scored && lowest >= 0 && outcomes.mean(lowest, measure) > 0;
        layers.add(new Figure.HeatMap(label(measure), logarithmic, sorted(axes[0]), sorted(axes[1]), cells));
        if (lowest >= 0) {
            layers.add(mark(
                    scored ? "best" : "lowest", Marker.CROSS, lowest, measure, axes[0], grid.point(lowest)[axes[1]]));
        }
        if (lowest >= 0 && !scored && axes.length == 2) {
            int highest = extreme(measure, -1);
            layers.add(mark("highest", Marker.DIAMOND, highest, measure, axes[0], grid.point(highest)[axes[1]]));
        }
        return new Figure(measures.get(measure), title.toString(), grid.axis(axes[0]), grid.axis(axes[1]), layers);
    }

    private String label(int measure) {
        return labels.get(measure);
    }

    private String heading(int measure) {
        return label(measure).substring(0, 1).toUpperCase(Locale.ROOT)
                + label(measure).substring(1);
    }

    private double[] sorted(int axis) {
        return Arrays.stream(grid.values().get(axis)).sorted().toArray();
    }

    private Figure.Points mark(String word, Marker marker, int point, int measure, int axis, double y) {
        String label = word + ": " + Numbers.rounded(outcomes.mean(point, measure), 4) + " at "
                + Arrays.stream(grid.point(point))
                        .mapToObj(value -> Numbers.rounded(value, 4))
                        .collect(Collectors.joining(", ", "(", ")"));
        return new Figure.Points(label, 1, marker, new double[] {grid.point(point)[axis]}, new double[] {y});
    }

    private Figure curve(int measure, int axis, int lowest) {
        int[] points = grid.rising(axis);
        double[] x = sorted(axis);
        double[] y = beside(points, measure, 0);
        List<Figure.Layer> layers = new ArrayList<>();
        if (Arrays.stream(points).anyMatch(point -> outcomes.se(point, measure) > 0)) {
            layers.add(new Figure.Band(
                    "95% interval of the mean", 0, x, beside(points, measure, -1.96), beside(points, measure, 1.96)));
        }
        layers.add(new Figure.Line("", 0, Figure.Stroke.SOLID, x, y));
        if (points.length <= MOST_DOTS) {
            layers.add(new Figure.Points("", 0, Marker.FILLED, x, y));
        }
        if (scored && lowest >= 0) {
            layers.add(mark("best", Marker.CROSS, lowest, measure, axis, outcomes.mean(lowest, measure)));
        }
        String name = label(measure);
        return new Figure(
                measures.get(measure),
                heading(measure) + " against " + grid.names().get(axis),
                grid.axis(axis),
                Axis.of(name),
                layers);
    }

    /** The means, moved by so many standard errors. */
    private double[] beside(int[] points, int measure, double errors) {
        return Arrays.stream(points)
                .mapToDouble(point ->
                        outcomes.mean(point, measure) + (errors == 0 ? 0 : errors * outcomes.se(point, measure)))
                .toArray();
    }
}
