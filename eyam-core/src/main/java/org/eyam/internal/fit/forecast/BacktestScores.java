package org.eyam.internal.fit.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Sets forecasts from several origins against the data that came. For one thread. */
public final class BacktestScores {
    /** Periods whose lengths differ by less than this factor, as months do, are alike to the naive forecast. */
    private static final double EVEN = 1.15;

    private record Scored(double origin, int datum, double[] quantiles, ForecastScore score, double naive) {}

    private final ObservedData all;
    private final int width;
    private final List<Scored> scored = new ArrayList<>();

    /** @param all the data to the end */
    public BacktestScores(ObservedData all) {
        this.all = all;
        width = all.observations().size();
    }

    /** When a run must stop for a datum: for a count, where its period closes. */
    private double stop(int datum) {
        return all.times()[all.cells()[datum] / width];
    }

    /** The data's own rows after one time and up to another, so that a forecast's counts have the data's periods. */
    public double[] rows(double after, double end) {
        return Arrays.stream(all.times())
                .filter(time -> time > after && time <= end + 1e-9 * Math.abs(end - after))
                .toArray();
    }

    /** @param quantiles a fit's table of them, at the {@link ForecastScore#LEVELS} of its forecast alone */
    public void add(double origin, Table quantiles) {
        double[] times = quantiles.numbers("time");
        double[] values = quantiles.numbers("value");
        List<@Nullable Object> names = quantiles.column("variable");
        int levels = ForecastScore.LEVELS.size();
        Map<List<Object>, double[]> forecasts = new HashMap<>();
        for (int at = 0; at < values.length; at += levels) {
            forecasts.put(
                    List.of(times[at], String.valueOf(names.get(at))), Arrays.copyOfRange(values, at, at + levels));
        }
        double[] latest = new double[width];
        Arrays.fill(latest, Double.NaN);
        double[] latestSpan = new double[width];
        double[] opens = all.fileRows().opens();
        double[] closes = all.fileRows().closes();
        for (int datum : all.listed()) {
            int column = datum % width;
            double y = all.values()[datum];
            double[] forecast = forecasts.get(
                    List.of(stop(datum), all.observations().get(column).column()));
            if (Double.isNaN(y) || all.longPeriods().containsKey(column)) {
                continue;
            }
            double span =
                    all.observations().get(column).countsPeriods() ? closes[datum / width] - opens[datum / width] : 1;
            if (stop(datum) <= origin) {
                latest[column] = y;
                latestSpan[column] = span;
            } else if (forecast != null) {
                double ratio = span / latestSpan[column];
                boolean uneven = Double.isFinite(Math.log(ratio)) && Math.max(ratio, 1 / ratio) > EVEN;
                double naive = uneven ? ratio * latest[column] : latest[column];
                scored.add(new Scored(origin, datum, forecast, ForecastScore.of(forecast, y), Math.abs(y - naive)));
            }
        }
    }

    public void addTo(ReportBuilder report) {
        all.longPeriods()
                .keySet()
                .forEach(column -> report.warning("`" + all.names().get(column)
                        + "` counts over several of the file's rows, so it is fitted but not scored"));
        if (scored.isEmpty()) {
            throw new InputException(
                    "no datum lies within the horizon after any origin; choose earlier origins, or a longer --horizon");
        }
        List<Scored> compared =
                scored.stream().filter(one -> !Double.isNaN(one.naive)).toList();
        Calendar calendar = report.calendar();
        report.value("forecasts", (long) scored.size())
                .value("wis", mean(scored, one -> one.score.wis()))
                .value("crps", mean(scored, one -> one.score.crps()))
                .value("coverage50", mean(scored, one -> one.score.in50() ? 1 : 0))
                .value("coverage95", mean(scored, one -> one.score.in95() ? 1 : 0))
                .value("naive_wis", mean(compared, Scored::naive))
                .value("relative_wis", mean(compared, one -> one.score.wis()) / mean(compared, Scored::naive))
                .timedTable(ReportTables.of(
                        "scores",
                        List.of(
                                "origin",
                                "time",
                                "horizon",
                                "variable",
                                "data",
                                "median",
                                "wis",
                                "crps",
                                "in50",
                                "in95"),
                        scored.stream().map(this::row).toList()))
                .figures(() -> IntStream.range(0, width)
                        .filter(column -> scored.stream().anyMatch(one -> one.datum % width == column))
                        .limit(RunFigures.MOST_VARIABLES)
                        .mapToObj(this::figure)
                        .toList());
        if (calendar != null) {
            report.note(
                    "Origins",
                    scored.stream()
                            .map(Scored::origin)
                            .distinct()
                            .map(origin -> Numbers.brief(origin) + " is " + calendar.text(origin))
                            .collect(Collectors.joining(", ", "Time ", ".")));
        }
    }

    private static double mean(List<Scored> some, ToDoubleFunction<Scored> of) {
        return some.stream().mapToDouble(of).average().orElse(Double.NaN);
    }

    private List<@Nullable Object> row(Scored one) {
        ForecastScore score = one.score;
        return ReportTables.row(
                one.origin,
                all.timeOf(one.datum),
                TimeGrid.at(stop(one.datum), -one.origin, 1),
                all.observations().get(one.datum % width).column(),
                all.values()[one.datum],
                score.median(),
                score.wis(),
                score.crps(),
                score.in50(),
                score.in95());
    }

    private Figure figure(int column) {
        List<Figure.Layer> layers = new ArrayList<>();
        Map<Double, List<Scored>> byOrigin = scored.stream()
                .filter(one -> one.datum % width == column)
                .collect(Collectors.groupingBy(Scored::origin, TreeMap::new, Collectors.toList()));
        for (List<Scored> fan : byOrigin.values()) {
            double[] times =
                    fan.stream().mapToDouble(one -> all.timeOf(one.datum)).toArray();
            DoubleFunction<double[]> at = level -> fan.stream()
                    .mapToDouble(one -> ForecastScore.at(one.quantiles, level))
                    .toArray();
            boolean first = layers.isEmpty();
            if (times.length == 1) {
                layers.add(new Figure.Line(
                        first ? "95% of outcomes" : "",
                        1,
                        Figure.Stroke.SOLID,
                        new double[] {times[0], times[0]},
                        new double[] {at.apply(0.025)[0], at.apply(0.975)[0]}));
                layers.add(new Figure.Points(first ? "median" : "", 1, Figure.Marker.DIAMOND, times, at.apply(0.5)));
            } else {
                layers.add(new Figure.Band(first ? "95% of outcomes" : "", 1, times, at.apply(0.025), at.apply(0.975)));
                layers.add(new Figure.Band(first ? "50% of outcomes" : "", 1, times, at.apply(0.25), at.apply(0.75)));
                layers.add(new Figure.Line(first ? "median" : "", 1, Figure.Stroke.SOLID, times, at.apply(0.5)));
            }
        }
        layers.addAll(RunFigures.data(all, all.drawn(column)));
        return new Figure(
                all.names().get(column) + ": forecasts and what came",
                Figure.Axis.TIME,
                Figure.Axis.of(all.axes().get(column)),
                layers);
    }
}
