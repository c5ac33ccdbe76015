package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.Histogram;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Figures of runs: paths, bands and histograms. */
public final class RunFigures {
    /** There are this many colours that all readers can tell apart. */
    public static final int MOST_VARIABLES = 8;

    private static final int SAMPLE_PATHS = 5;
    private static final int BINS = 40;

    private RunFigures() {}

    /** One column of rows that lie end to end. */
    public static double[] column(double[] rows, int width, int column) {
        double[] values = new double[rows.length / width];
        Arrays.setAll(values, row -> rows[row * width + column]);
        return values;
    }

    /** The values at some places. */
    public static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    /** Some data as points; a censored one is drawn open, at its limit. */
    public static List<Layer> data(ObservedData observed, int[] data) {
        double[] times = Arrays.stream(data).mapToDouble(observed::timeOf).toArray();
        double[] limits = Arrays.stream(data).mapToDouble(observed::limit).toArray();
        Layer known = new Figure.Points("data", Figure.INK, Figure.Marker.FILLED, times, pick(observed.values(), data));
        return Arrays.stream(limits).allMatch(Double::isNaN)
                ? List.of(known)
                : List.of(known, new Figure.Points("data, below this", Figure.INK, Figure.Marker.OPEN, times, limits));
    }

    /** What an axis calls each column: its name, and for a count its window. */
    public static List<String> axes(Ensemble job, List<String> names, @Nullable Calendar calendar) {
        Spacing window = job.plan().showsCounts() ? Spacing.usual(job.times(), false) : null;
        String per = window != null && window.regular() ? " " + window.per(false, calendar) : " since the row before";
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (job.plan().showsCount(i) ? per : ""))
                .toList();
    }

    private static double[] statistic(double[][] statistics, int width, int column, String name) {
        double[] values = new double[statistics.length / width];
        Arrays.setAll(values, row -> statistics[row * width + column][EnsembleSummary.COLUMNS.indexOf(name)]);
        return values;
    }

    /** The middle 95% and 50% of one column of a summary, and its median. */
    public static List<Layer> fan(double[] times, double[][] statistics, int column, int colour, String ofWhat) {
        int width = times.length == 0 ? 1 : statistics.length / times.length;
        Function<String, double[]> of = name -> statistic(statistics, width, column, name);
        return new ArrayList<>(List.of(
                new Figure.Band("95% of " + ofWhat, colour, times, of.apply("q025"), of.apply("q975")),
                new Figure.Band("50% of " + ofWhat, colour, times, of.apply("q25"), of.apply("q75")),
                new Figure.Line("median", colour, Stroke.SOLID, times, of.apply("q50"))));
    }

    private static String some(List<String> names) {
        return names.size() > MOST_VARIABLES
                ? ", first " + MOST_VARIABLES + " of " + Numbers.count(names.size()) + " columns"
                : "";
    }

    private static Axis valueAxis(Ensemble job, List<String> names) {
        boolean states = job.scenario().names().containsAll(names);
        return Axis.of(names.size() == 1 ? names.get(0) : states ? "population" : "value");
    }

    static Figure path(Ensemble job, List<String> names, double[] rows) {
        List<Layer> layers = new ArrayList<>();
        for (int i = 0; i < Math.min(names.size(), MOST_VARIABLES); i++) {
            double[] values = column(rows, names.size(), i);
            layers.add(
                    job.times().length == 1
                            ? new Figure.Points(names.get(i), i, Figure.Marker.FILLED, job.times(), values)
                            : new Figure.Line(
                                    names.get(i),
                                    i,
                                    job.plan().counts() ? Stroke.STEPS : Stroke.SOLID,
                                    job.times(),
                                    values));
        }
        String title = (job.plan().isStochastic() ? "Run " + job.first() : "Solution") + " by "
                + job.settings().method() + some(names);
        return new Figure(title, Axis.TIME, valueAxis(job, names), layers);
    }

    /** All variables together, then each with a few of its runs. */
    static List<Figure> bands(Ensemble job, List<String> names, double[][] statistics, Smoothing smoothing) {
        List<double[]> samples = new ArrayList<>();
        Recording recording = job.recording();
        for (long k = 0; k < Math.min(job.distinctRuns(), SAMPLE_PATHS); k++) {
            samples.add(smoothing
                    .apply(recording.record(job.seed(), job.first() + k).rows())
                    .clone());
        }
        String runs = Numbers.count(job.runs()) + " runs by " + job.settings().method();
        int width = names.size();
        List<Figure> figures = new ArrayList<>();
        List<Layer> together = new ArrayList<>();
        for (int i = 0; i < Math.min(width, MOST_VARIABLES); i++) {
            together.addAll(overlay(names.get(i), job.times(), statistics, i, i));
            List<Layer> layers = fan(job.times(), statistics, i, i, "runs");
            for (double[] rows : samples) {
                layers.add(new Figure.Line(
                        rows == samples.get(0) ? "single runs" : "",
                        Figure.INK,
                        Stroke.FAINT,
                        job.times(),
                        column(rows, width, i)));
            }
            figures.add(new Figure(names.get(i) + " in " + runs, Axis.TIME, Axis.of(names.get(i)), layers));
        }
        if (width > 1) {
            figures.add(
                    0,
                    new Figure("Median and 95% of " + runs + some(names), Axis.TIME, valueAxis(job, names), together));
        }
        return figures;
    }

    /** None for a measure that no run has. */
    public static List<Figure> histogram(String measure, StreamingSummary summary, String ofWhat) {
        Histogram histogram = summary.histogram(BINS);
        if (histogram.centres().length == 0) {
            return List.of();
        }
        String title = measure
                + (summary.undefined() > 0
                        ? " in the " + Numbers.count(summary.count()) + " " + ofWhat + " that have one"
                        : " over the " + ofWhat);
        Layer bars = new Figure.Bars("", 0, histogram.width(), histogram.centres(), histogram.shares());
        return List.of(new Figure(title, Axis.of(measure), Axis.of("share of " + ofWhat), List.of(bars)));
    }

    /** The median and the middle 95% of one column of a summary, to be laid over others. */
    public static List<Layer> overlay(String label, double[] times, double[][] statistics, int column, int colour) {
        int width = statistics.length / times.length;
        double[] lower = statistic(statistics, width, column, "q025");
        double[] median = statistic(statistics, width, column, "q50");
        double[] upper = statistic(statistics, width, column, "q975");
        return times.length == 1
                ? List.of(
                        new Figure.Line("", colour, Stroke.SOLID, new double[] {times[0], times[0]}, new double[] {
                            lower[0], upper[0]
                        }),
                        new Figure.Points(label, colour, Figure.Marker.DIAMOND, times, median))
                : List.of(
                        new Figure.Band("", colour, times, lower, upper),
                        new Figure.Line(label, colour, Stroke.SOLID, times, median));
    }
}
