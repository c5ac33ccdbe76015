package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.ensemble.Summary;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.model.Times;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.Figure.Layer;
import org.eyam.internal.simulate.Recording;
import org.jspecify.annotations.Nullable;

/** The model against the data, the forecast, and the residuals. */
final class FitFigures {
    private static final int MOST_COLUMNS = 8;

    private FitFigures() {}

    static List<Figure> against(Scoring scoring, Residuals residuals, @Nullable Forecast forecast) {
        Evidence evidence = scoring.job.evidence();
        int width = evidence.width();
        double[] times = smoothTimes(scoring);
        double[] curve = times == evidence.times()
                ? scoring.fitted
                : new Recording(scoring.job.centres(), scoring.job.subject().tuning(), times)
                        .bind(scoring.scenario)
                        .record(0, 1)
                        .rows();
        List<Figure> fits = new ArrayList<>();
        List<Figure> rest = new ArrayList<>();
        for (int i = 0; i < Math.min(width, MOST_COLUMNS); i++) {
            String name = evidence.observation(i).column();
            List<Layer> layers = scoring.job.isStochastic()
                    ? RunFigures.fan(times, scoring.statistics, i, 0, "runs")
                    : new ArrayList<>(List.of(new Figure.Line(
                            "model", 0, Figure.Stroke.SOLID, times, RunFigures.column(curve, width, i))));
            layers.add(data(evidence, i, 0));
            String method = scoring.job.subject().tuning().method();
            fits.add(new Figure(
                    name + ": the data and the model, by " + method, Axis.of("time"), Axis.of(name), layers));
            if (forecast != null) {
                fits.add(fan(scoring, forecast, i));
            }
            rest.add(residuals(evidence, residuals, i));
        }
        fits.addAll(rest);
        return fits;
    }

    /** Finer than the data's, unless counts tie the model to their windows or it takes many runs. */
    private static double[] smoothTimes(Scoring scoring) {
        Evidence evidence = scoring.job.evidence();
        double start = scoring.scenario.startTime();
        double[] fine = Times.every(start, evidence.lastTime(), Times.roundStep(evidence.lastTime() - start));
        return scoring.job.isStochastic() || evidence.hasWindows() || fine.length <= evidence.times().length
                ? evidence.times()
                : fine;
    }

    private static Layer data(Evidence evidence, int column, int from) {
        int rows = evidence.times().length;
        return new Figure.Points(
                "data",
                Figure.INK,
                Figure.Marker.FILLED,
                Arrays.copyOfRange(evidence.times(), from, rows),
                Arrays.copyOfRange(RunFigures.column(evidence.values(), evidence.width(), column), from, rows));
    }

    /** With only the recent data, so that a past peak does not flatten the fan. */
    private static Figure fan(Scoring scoring, Forecast forecast, int column) {
        Evidence evidence = scoring.job.evidence();
        double[] times = evidence.times();
        double since = evidence.lastTime() - 2 * (forecast.times[forecast.times.length - 1] - evidence.lastTime());
        int from = Math.max(0, times.length - 10);
        while (from > 0 && times[from - 1] >= since) {
            from--;
        }
        List<Layer> layers = RunFigures.fan(forecast.times, forecast.statistics, column, 1, "outcomes");
        if (forecast.times.length == 1) {
            double[] cell = forecast.statistics[column];
            double[] limits = {cell[Summary.COLUMNS.indexOf("q025")], cell[Summary.COLUMNS.indexOf("q975")]};
            layers = new ArrayList<>(List.of(
                    new Figure.Line(
                            "95% of outcomes",
                            1, Figure.Stroke.SOLID, new double[] {forecast.times[0], forecast.times[0]}, limits),
                    new Figure.Points("mean", 1, Figure.Marker.DIAMOND, forecast.times, new double[] {cell[0]})));
        }
        layers.add(data(evidence, column, from));
        String name = evidence.observation(column).column();
        return new Figure(name + ": forecast", Axis.of("time"), Axis.of(name), layers);
    }

    private static Figure residuals(Evidence evidence, Residuals residuals, int column) {
        double[] span = {evidence.times()[0], evidence.lastTime()};
        List<Layer> layers = new ArrayList<>();
        if (residuals.standardised()) {
            layers.add(new Figure.Band(
                    "expected for 95%", Figure.GREY, span, new double[] {-1.96, -1.96}, new double[] {1.96, 1.96}));
        }
        layers.add(new Figure.Line("", Figure.GREY, Figure.Stroke.DASHED, span, new double[2]));
        layers.add(new Figure.Points(
                "",
                Figure.INK,
                Figure.Marker.FILLED,
                evidence.times(),
                RunFigures.column(residuals.values(), evidence.width(), column)));
        return new Figure(
                evidence.observation(column).column() + ": residuals",
                Axis.of("time"),
                Axis.of(residuals.standardised() ? "data less model, in standard deviations" : "data less model"),
                layers);
    }
}
