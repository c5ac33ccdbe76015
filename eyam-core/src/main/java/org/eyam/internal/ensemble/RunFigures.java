package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Histogram;
import org.eyam.internal.summary.Tally;
import org.eyam.internal.text.Numbers;

/** Figures of runs: paths, bands and histograms. */
public final class RunFigures {
    /** There are this many colours that all readers can tell apart. */
    static final int MOST_VARIABLES = 8;

    private static final int SAMPLE_PATHS = 5;
    private static final int BINS = 40;

    private RunFigures() {}

    /** One column of rows that lie end to end. */
    public static double[] column(double[] rows, int width, int column) {
        double[] values = new double[rows.length / width];
        Arrays.setAll(values, row -> rows[row * width + column]);
        return values;
    }

    private static double[] statistic(double[][] statistics, int width, int column, String name) {
        double[] values = new double[statistics.length / width];
        Arrays.setAll(values, row -> statistics[row * width + column][Summary.COLUMNS.indexOf(name)]);
        return values;
    }

    /** The middle 95% and 50% of one column of a summary, and its median. */
    public static List<Layer> fan(double[] times, double[][] statistics, int column, int colour, String ofWhat) {
        int width = statistics.length / times.length;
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
                + job.tuning().method() + some(names);
        return new Figure(title, Axis.of("time"), valueAxis(job, names), layers);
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
        String runs = Numbers.count(job.runs()) + " runs by " + job.tuning().method();
        int width = names.size();
        List<Figure> figures = new ArrayList<>();
        List<Layer> together = new ArrayList<>();
        for (int i = 0; i < Math.min(width, MOST_VARIABLES); i++) {
            together.add(new Figure.Band(
                    "",
                    i,
                    job.times(),
                    statistic(statistics, width, i, "q025"),
                    statistic(statistics, width, i, "q975")));
            together.add(new Figure.Line(
                    names.get(i), i, Stroke.SOLID, job.times(), statistic(statistics, width, i, "q50")));
            List<Layer> layers = fan(job.times(), statistics, i, i, "runs");
            for (double[] rows : samples) {
                layers.add(new Figure.Line(
                        rows == samples.get(0) ? "single runs" : "",
                        Figure.INK,
                        Stroke.FAINT,
                        job.times(),
                        column(rows, width, i)));
            }
            figures.add(new Figure(names.get(i) + " in " + runs, Axis.of("time"), Axis.of(names.get(i)), layers));
        }
        if (width > 1) {
            figures.add(
                    0,
                    new Figure(
                            "Median and 95% of " + runs + some(names),
                            Axis.of("time"),
                            valueAxis(job, names),
                            together));
        }
        return figures;
    }

    /** None for a measure that no run has. */
    static List<Figure> histogram(String measure, Tally tally) {
        Histogram histogram = tally.histogram(BINS);
        if (histogram.centres().length == 0) {
            return List.of();
        }
        String title = measure
                + (tally.undefined() > 0
                        ? " in the " + Numbers.count(tally.count()) + " runs that have one"
                        : " over the runs");
        Layer bars = new Figure.Bars("", 0, histogram.width(), histogram.centres(), histogram.shares());
        return List.of(new Figure(title, Axis.of(measure), Axis.of("share of runs"), List.of(bars)));
    }
}
