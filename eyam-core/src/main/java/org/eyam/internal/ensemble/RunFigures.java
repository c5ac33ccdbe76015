package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.summary.Histogram;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.text.Numbers;

/** Figures of runs: data, bands and histograms. */
public final class RunFigures {
    /** There are this many colours that all readers can tell apart. */
    public static final int MOST_VARIABLES = 8;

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

    private static double[] statistic(double[][] statistics, int width, int column, String name) {
        double[] values = new double[statistics.length / width];
        Arrays.setAll(values, row -> statistics[row * width + column][EnsembleSummary.COLUMNS.indexOf(name)]);
        return values;
    }

    /** The middle 95% and 50% of one column of a summary, and its median. */
    public static List<Layer> fan(double[] times, double[][] statistics, int column, int colour, String ofWhat) {
        return fan(times, statistics, column, colour, ofWhat, "median");
    }

    /** The same with another label for the median. */
    public static List<Layer> fan(
            double[] times, double[][] statistics, int column, int colour, String ofWhat, String median) {
        int width = times.length == 0 ? 1 : statistics.length / times.length;
        Function<String, double[]> of = name -> statistic(statistics, width, column, name);
        return new ArrayList<>(List.of(
                new Figure.Band("95% of " + ofWhat, colour, times, of.apply("q025"), of.apply("q975")),
                new Figure.Band("50% of " + ofWhat, colour, times, of.apply("q25"), of.apply("q75")),
                new Figure.Line(median, colour, Stroke.SOLID, times, of.apply("q50"))));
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
        return List.of(new Figure(measure, title, Axis.of(measure), Axis.of("share of " + ofWhat), List.of(bars)));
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
