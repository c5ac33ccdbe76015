package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.fit.forecast.Forecast;
import org.eyam.internal.fit.forecast.Forecasts;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.score.GoodnessOfFit;
import org.eyam.internal.fit.score.Residuals;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.simulate.run.Recording;
import org.jspecify.annotations.Nullable;

/** The figures of the model with the data and the forecast, of the residuals, and of the forecast alone. */
final class FitFigures {
    private static final int MOST_COLUMNS = 8;

    private FitFigures() {}

    /**
     * @param posterior for a posterior, the summary of the draws' trajectories at each datum
     * @param errors gives the standard error of each cell of a deterministic model's rows at some times, or none
     */
    static List<Figure> modelAndData(
            GoodnessOfFit fit,
            double @Nullable [][] posterior,
            UnaryOperator<double[]> errors,
            Residuals residuals,
            @Nullable Forecasts forecast) {
        Observations observations = fit.job.observations();
        ObservedData observed = observations.observed();
        double[][] bands = posterior != null ? posterior : fit.statistics;
        double[] fine = bands.length > 0 ? new double[0] : smoothTimes(fit);
        double[] curve = fine.length == 0
                ? fine
                : new Recording(fit.job.centres(), fit.job.problem().settings(), fine)
                        .bind(fit.scenario)
                        .record(0, 1)
                        .rows();
        double[] fineErrors = fine.length == 0 ? fine : errors.apply(fine);
        double[] rowErrors = bands.length > 0 ? new double[0] : errors.apply(observations.times());
        List<Figure> fits = new ArrayList<>();
        List<Figure> forecasts = new ArrayList<>();
        List<Figure> rest = new ArrayList<>();
        for (int i = 0; i < Math.min(observations.width(), MOST_COLUMNS); i++) {
            int[] data = observed.drawn(i);
            double[] times = Arrays.stream(data).mapToDouble(observed::timeOf).toArray();
            List<Layer> layers = new ArrayList<>();
            boolean smooth = fine.length > 0 && !observed.isCounted(i);
            boolean centred = !observations.distribution(i).isDensityOnly();
            if (centred && bands.length > 0 && data.length == 1) {
                layers.addAll(interval(times[0], bands[data[0]], 0, fit.job.isStochastic() ? "runs" : "draws"));
            } else if (centred && bands.length == 0 && !smooth && data.length == 1) {
                layers.add(
                        new Figure.Points("model", 0, Figure.Marker.DIAMOND, times, RunFigures.pick(fit.fitted, data)));
            } else if (centred && bands.length > 0) {
                layers.addAll(RunFigures.fan(
                        times,
                        Arrays.stream(data).mapToObj(datum -> bands[datum]).toArray(double[][]::new),
                        0,
                        0,
                        fit.job.isStochastic() ? "runs" : "draws"));
            } else if (centred) {
                double[] values =
                        smooth ? RunFigures.column(curve, observations.width(), i) : RunFigures.pick(fit.fitted, data);
                if ((smooth ? fineErrors : rowErrors).length > 0) {
                    layers.add(band(
                            smooth ? fine : times,
                            values,
                            smooth
                                    ? RunFigures.column(fineErrors, observations.width(), i)
                                    : RunFigures.pick(observed.byDatum(rowErrors), data)));
                }
                layers.add(new Figure.Line("model", 0, Figure.Stroke.SOLID, smooth ? fine : times, values));
            }
            String name = observations.observation(i).column();
            List<Layer> ahead = forecast == null || data.length == 0 ? List.of() : ahead(observed, forecast, i);
            if (forecast != null && !ahead.isEmpty()) {
                forecasts.add(closeUp(observed, forecast, i, ahead));
            }
            // Counts in other windows than the data's would not be to the same scale.
            boolean together = forecast != null
                    && !ahead.isEmpty()
                    && (forecast.all.get(0).rows.keepsWindows() || !observed.isCounted(i));
            layers.addAll(together ? ahead : List.of());
            layers.addAll(RunFigures.data(observed, data));
            fits.add(new Figure(
                    "fit " + name,
                    name + (together ? ": data, model and forecast" : ": data and model"),
                    Axis.TIME,
                    Axis.of(observed.axes().get(i)),
                    layers));
            if (data.length > 0 && centred && !observations.observation(i).isSingle()) {
                rest.add(residuals(name, times, RunFigures.pick(residuals.values(), data), residuals.standardised()));
            }
        }
        fits.addAll(rest);
        fits.addAll(forecasts);
        return fits;
    }

    /** It stops at 0 under a curve that is never negative. */
    private static Layer band(double[] times, double[] values, double[] errors) {
        double floor = Arrays.stream(values).anyMatch(value -> value < -1e-6) ? Double.NEGATIVE_INFINITY : 0;
        double[] lower = Arrays.stream(Matrices.plus(values, -1.96, errors))
                .map(value -> Math.max(floor, value))
                .toArray();
        return new Figure.Band("95% confidence band", 0, times, lower, Matrices.plus(values, 1.96, errors));
    }

    /** Finer than the data's; none if every column is a count, which is tied to its windows. */
    private static double[] smoothTimes(GoodnessOfFit fit) {
        Observations observations = fit.job.observations();
        double start = fit.scenario.startTime();
        double[] fine =
                TimeGrid.every(start, observations.lastTime(), TimeGrid.roundStep(observations.lastTime() - start));
        return observations.observed().observations().stream().allMatch(Observation::isCounted)
                        || fine.length <= observations.times().length
                ? new double[0]
                : fine;
    }

    /** The forecast of a column, in each scenario; none if it has no rows. */
    private static List<Layer> ahead(ObservedData observed, Forecasts forecasts, int column) {
        int width = observed.observations().size();
        Forecast baseline = forecasts.all.get(0);
        int[] cells = cells(baseline, width, column);
        double[] times = Arrays.stream(cells)
                .mapToDouble(cell -> baseline.rows.labels()[cell / width])
                .toArray();
        List<Layer> layers = new ArrayList<>();
        for (int s = 0; s < Math.min(forecasts.all.size(), RunFigures.MOST_VARIABLES) && cells.length > 0; s++) {
            double[][] all = forecasts.all.get(s).statistics;
            double[][] own = Arrays.stream(cells).mapToObj(cell -> all[cell]).toArray(double[][]::new);
            layers.addAll(
                    !forecasts.scenarios.isEmpty()
                            ? RunFigures.overlay(forecasts.scenarios.get(s), times, own, 0, s + 1)
                            : times.length == 1
                                    ? interval(times[0], own[0], 1, "outcomes")
                                    : RunFigures.fan(times, own, 0, 1, "outcomes", "median forecast"));
        }
        return layers;
    }

    private static int[] cells(Forecast forecast, int width, int column) {
        return Arrays.stream(forecast.reported())
                .filter(cell -> cell % width == column)
                .toArray();
    }

    /** With only the recent data, so that a past peak does not flatten the fan. */
    private static Figure closeUp(ObservedData observed, Forecasts forecasts, int column, List<Layer> ahead) {
        Forecast forecast = forecasts.all.get(0);
        int[] data = observed.drawn(column);
        int width = observed.observations().size();
        int[] cells = cells(forecast, width, column);
        double end = forecast.rows.labels()[cells[cells.length - 1] / width];
        double last = observed.timeOf(data[data.length - 1]);
        int from = Math.max(0, data.length - 10);
        while (from > 0 && observed.timeOf(data[from - 1]) >= last - (end - last)) {
            from--;
        }
        List<Layer> layers = new ArrayList<>(ahead);
        layers.addAll(RunFigures.data(observed, Arrays.copyOfRange(data, from, data.length)));
        String name = observed.names().get(column);
        return new Figure(
                "forecast " + name,
                name + (forecasts.scenarios.isEmpty() ? ": forecast" : ": forecasts, with 95% of outcomes"),
                Axis.TIME,
                Axis.of(forecast.rows.keepsWindows() ? observed.axes().get(column) : name),
                layers);
    }

    /** What stands for a fan at a single time. */
    private static List<Layer> interval(double time, double[] summary, int colour, String of) {
        double[] limits = {
            summary[EnsembleSummary.COLUMNS.indexOf("q025")], summary[EnsembleSummary.COLUMNS.indexOf("q975")]
        };
        return new ArrayList<>(List.of(
                new Figure.Line("95% of " + of, colour, Figure.Stroke.SOLID, new double[] {time, time}, limits),
                new Figure.Points(
                        "mean", colour, Figure.Marker.DIAMOND, new double[] {time}, new double[] {summary[0]})));
    }

    private static Figure residuals(String name, double[] times, double[] values, boolean standardised) {
        double[] span = {times[0], times[times.length - 1]};
        List<Layer> layers = new ArrayList<>();
        if (standardised) {
            layers.add(new Figure.Band(
                    "expected for 95%", Figure.GREY, span, new double[] {-1.96, -1.96}, new double[] {1.96, 1.96}));
        }
        layers.add(new Figure.Line("", Figure.GREY, Figure.Stroke.DASHED, span, new double[2]));
        layers.add(new Figure.Points("", Figure.INK, Figure.Marker.FILLED, times, values));
        return new Figure(
                "residuals " + name,
                name + ": residuals",
                Axis.TIME,
                Axis.of(standardised ? "standardised residual" : "data less model"),
                layers);
    }
}
