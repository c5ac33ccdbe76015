package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eyam.internal.report.Figure;
import org.eyam.internal.text.Numbers;

/** The figures of exact distributions. */
final class DistributionFigures {
    /** The probability that a figure may leave out at each end. */
    private static final double TAIL = 1e-5;

    private static final int MOST_BINS = 200;
    private static final int MOST_COLUMNS = 500;

    private DistributionFigures() {}

    /** Equal bins over the values that hold probability: one for each value, if those are evenly spaced and not too many. */
    private record Bins(double first, double width, int count, boolean single) {
        static Bins of(List<MarginalDistribution> marginals, int most) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            double gap = Double.POSITIVE_INFINITY;
            for (MarginalDistribution distribution : marginals) {
                double from = distribution.quantile(TAIL);
                double to = distribution.quantile(1 - TAIL);
                double[] values = distribution.values();
                for (int i = 0; i < values.length; i++) {
                    if (Double.isFinite(values[i]) && values[i] >= from && !(values[i] > to)) {
                        low = Math.min(low, values[i]);
                        high = Math.max(high, values[i]);
                        gap = i > 0 ? Math.min(gap, values[i] - values[i - 1]) : gap;
                    }
                }
            }
            if (!(high > low)) {
                return new Bins(high == low ? low - 2 : 0, 1, 5, true);
            }
            gap = Math.min(gap, high - low);
            double merged = Math.ceil(((high - low) / gap + 1 - 1e-6) / most);
            double width = gap * merged;
            return new Bins(low + (width - gap) / 2, width, (int) ((high - low + gap / 2) / width) + 1, merged == 1);
        }

        double[] centres() {
            return IntStream.range(0, count).mapToDouble(i -> first + i * width).toArray();
        }

        double[] heights(MarginalDistribution distribution) {
            double[] heights = new double[count];
            for (int i = 0; i < distribution.values().length; i++) {
                double bin = Math.rint((distribution.values()[i] - first) / width);
                if (bin >= 0 && bin < count) {
                    heights[(int) bin] += distribution.probabilities()[i];
                }
            }
            return heights;
        }

        String label() {
            return single ? "probability" : "probability in bins of " + Numbers.rounded(width, 3);
        }
    }

    static Figure bars(String title, String name, MarginalDistribution distribution) {
        Bins bins = Bins.of(List.of(distribution), MOST_BINS);
        return new Figure(
                "distribution",
                title,
                Figure.Axis.of(name),
                Figure.Axis.of(bins.label()),
                List.of(new Figure.Bars("", 0, bins.width(), bins.centres(), bins.heights(distribution))));
    }

    /**
     * The means beside the deterministic curves, and for a whole distribution also its heat map and its last bars.
     *
     * @param curves by quantity and time, or none
     */
    static List<Figure> overTime(
            List<Quantity> quantities,
            double[] times,
            List<MarginalDistribution[]> rows,
            List<double[]> curves,
            boolean whole) {
        List<Figure.Layer> layers = new ArrayList<>();
        for (int k = 0; k < quantities.size(); k++) {
            int quantity = k;
            List<MarginalDistribution> marginals =
                    rows.stream().map(row -> row[quantity]).toList();
            String name = quantities.get(k).name();
            layers.add(new Figure.Band(
                    whole ? "95% of runs" : "",
                    k,
                    times,
                    read(marginals, distribution -> distribution.quantile(0.025)),
                    read(marginals, distribution -> distribution.quantile(0.975))));
            layers.add(new Figure.Line(
                    whole ? "exact mean" : name,
                    k,
                    Figure.Stroke.SOLID,
                    times,
                    read(marginals, MarginalDistribution::mean)));
            if (!curves.isEmpty()) {
                layers.add(
                        new Figure.Line(whole ? "deterministic" : "", k, Figure.Stroke.DASHED, times, curves.get(k)));
            }
        }
        String name = quantities.get(0).name();
        String title = whole
                ? "The exact mean of " + name
                : "Exact means with 95% bands" + (curves.isEmpty() ? "" : ", and deterministic curves (dashed)");
        Figure means = new Figure("means", title, Figure.Axis.TIME, Figure.Axis.of(whole ? name : "number"), layers);
        if (!whole) {
            return List.of(means);
        }
        int last = times.length - 1;
        Figure end =
                bars("The distribution of " + name + " at time " + Numbers.brief(times[last]), name, rows.get(last)[0]);
        return times.length < 10 ? List.of(end, means) : List.of(heatMap(name, times, rows, layers), means, end);
    }

    private static double[] read(List<MarginalDistribution> marginals, ToDoubleFunction<MarginalDistribution> summary) {
        return marginals.stream().mapToDouble(summary).toArray();
    }

    private static Figure heatMap(
            String name, double[] times, List<MarginalDistribution[]> rows, List<Figure.Layer> others) {
        int stride = (times.length - 1) / MOST_COLUMNS + 1;
        int[] shown = IntStream.iterate(0, row -> row < times.length, row -> row + stride)
                .toArray();
        List<MarginalDistribution> marginals =
                Arrays.stream(shown).mapToObj(row -> rows.get(row)[0]).toList();
        Bins bins = Bins.of(marginals, MOST_BINS);
        double[] cells = new double[bins.count() * shown.length];
        for (int i = 0; i < shown.length; i++) {
            double[] heights = bins.heights(marginals.get(i));
            for (int j = 0; j < heights.length; j++) {
                cells[j * shown.length + i] = heights[j] < TAIL ? Double.NaN : heights[j];
            }
        }
        double[] x = Arrays.stream(shown).mapToDouble(row -> times[row]).toArray();
        List<Figure.Layer> layers =
                new ArrayList<>(List.of(new Figure.HeatMap(bins.label(), true, x, bins.centres(), cells)));
        for (Figure.Layer layer : others) {
            if (layer instanceof Figure.Line line) {
                layers.add(new Figure.Line(line.label(), Figure.INK, line.stroke(), line.x(), line.y()));
            }
        }
        return new Figure(
                "distribution-over-time",
                "The distribution of " + name + " over time",
                Figure.Axis.TIME,
                Figure.Axis.of(name),
                layers);
    }

    static Figure cdf(String condition, double[] times, List<Double> cdf, double ever) {
        double[] probabilities = cdf.stream().mapToDouble(Double::doubleValue).toArray();
        List<Figure.Layer> layers = new ArrayList<>();
        layers.add(new Figure.Line("by this time", 0, Figure.Stroke.SOLID, times, probabilities));
        // A limit far above the curve would flatten it.
        if (ever <= 10 * probabilities[probabilities.length - 1]) {
            double[] ends = {times[0], times[times.length - 1]};
            layers.add(new Figure.Line("ever", Figure.GREY, Figure.Stroke.DASHED, ends, new double[] {ever, ever}));
        }
        return new Figure(
                "probability",
                "The probability that " + condition + " has held",
                Figure.Axis.TIME,
                Figure.Axis.of("probability"),
                layers);
    }
}
