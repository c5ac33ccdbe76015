package org.eyam;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Series;
import org.eyam.internal.fit.forecast.BacktestScores;
import org.eyam.internal.fit.forecast.ForecastScore;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;

/**
 * Forecasts put to the test: a model is fitted to the data up to each of some origins, and its forecast from there is scored against
 * the data that came. Immutable: each setting gives a new backtest.
 *
 * <pre>{@code
 * Fit fit = Fit.of(Model.load("flu-1978")).estimate("beta", "gamma");
 * double score = Backtest.of(fit).origins(6, 8, 10).horizon(3).run().number("relative_wis");
 * }</pre>
 */
public final class Backtest {
    private static final int MOST_ORIGINS = 1000;

    private final Fit fit;
    private final double[] times;
    private final List<LocalDate> dates;
    private final double horizon;

    private Backtest(Fit fit, double[] times, List<LocalDate> dates, double horizon) {
        if (times.length + dates.size() > MOST_ORIGINS) {
            throw new InputException("a backtest has at most " + Numbers.count(MOST_ORIGINS)
                    + " origins; use a longer step between them");
        }
        this.fit = fit;
        this.times = times;
        this.dates = dates;
        this.horizon = horizon;
    }

    /** Of a fit. If that estimates nothing, the model forecasts as it stands. */
    public static Backtest of(Fit fit) {
        return new Backtest(fit, new double[0], List.of(), Double.NaN);
    }

    /** The times up to which the data are known. */
    public Backtest origins(double... origins) {
        if (!Arrays.stream(origins).allMatch(Double::isFinite)) {
            throw new InputException("--origins must be finite times, or dates");
        }
        return new Backtest(fit, origins.clone(), List.of(), horizon);
    }

    /** The last dates for which the data are known. */
    public Backtest origins(LocalDate... origins) {
        return new Backtest(fit, new double[0], List.of(origins), horizon);
    }

    /** How far each forecast reaches beyond its origin, in the model's unit of time. */
    public Backtest horizon(double span) {
        if (!(span > 0 && Double.isFinite(span))) {
            throw new InputException("--horizon must be a positive length of time");
        }
        return new Backtest(fit, times, dates, span);
    }

    /** The table {@code scores}, and the values {@code wis}, {@code crps}, {@code coverage50}, {@code coverage95} and {@code relative_wis}. */
    public Report run() {
        if (times.length + dates.size() == 0 || Double.isNaN(horizon)) {
            throw new InputException(
                    "say where the forecasts start and how far they go, as in --origins 30,37,44 --horizon 14");
        }
        Data data = fit.score().data();
        RunOptions settled = fit.score().settled(data);
        RunOptions plain = settled.copy(settled.model);
        plain.shown = List.of();
        plain.measures = List.of();
        plain.quantiles = List.of();
        ReportBuilder report = plain.report("backtest").run("seed", settled.seed());
        ObservedData all = settled.observed(data);
        // A period that ends on a date closes at the midnight after it.
        double[] origins = DoubleStream.concat(
                        Arrays.stream(times),
                        dates.stream()
                                .mapToDouble(date -> settled.model.time(date.plusDays(all.countsAhead() ? 1 : 0))))
                .sorted()
                .distinct()
                .toArray();
        if (IntStream.range(0, all.values().length)
                .noneMatch(datum -> all.has(datum)
                        && all.times()[all.cells()[datum] / all.names().size()] <= origins[0])) {
            throw new InputException(
                    "there are no data up to the origin " + Numbers.brief(origins[0]) + "; choose a later one");
        }
        warnOfInputs(settled.model, origins[0], report);
        BacktestScores scores = new BacktestScores(all);
        plain.quantiles = ForecastScore.LEVELS;
        for (int k = 0; k < origins.length; k++) {
            forecast(plain, data, origins[k], k + 1, scores, report);
            settled.progress.update("origins", k + 1L, origins.length);
        }
        scores.addTo(report);
        return report.build();
    }

    private void forecast(
            RunOptions plain, Data data, double origin, int number, BacktestScores scores, ReportBuilder report) {
        RunOptions known = plain.copy(plain.model);
        known.times = OutputTimes.DEFAULT.withUntil(origin);
        double[] past = known.observed(data).times();
        double[] rows = scores.rows(past[past.length - 1], origin + horizon);
        if (rows.length == 0) {
            report.warning("no datum lies within the horizon after the origin " + Numbers.brief(origin)
                    + ", so it is left out");
            return;
        }
        known.times = known.times.withTimes(rows);
        Report one = fit.runAt(number, new Simulation(known), rows[rows.length - 1]);
        one.warnings().forEach(text -> report.warning(text));
        scores.add(origin, one.table("quantiles"));
    }

    private static void warnOfInputs(Model model, double origin, ReportBuilder report) {
        for (Expr let : model.scenario().model().lets()) {
            Series series = let.arg(0).op() == Operator.SERIES ? let.arg(0).table() : null;
            if (series != null && series.time(series.knots() - 1) > origin) {
                report.warning("the input `" + let.name()
                        + "` has values after an origin, and the forecasts use them; unless they were known"
                        + " in advance, as a school calendar is, the scores are too good");
            }
        }
    }
}
