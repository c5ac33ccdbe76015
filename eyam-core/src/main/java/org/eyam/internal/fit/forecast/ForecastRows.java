package org.eyam.internal.fit.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.text.Numbers;

/**
 * The rows of a forecast, which go on as the data's do.
 *
 * @param labels the time of each row, as the data would give it
 * @param closes where the window of each row's counts ends
 * @param times all at which a run must stop
 * @param keepsWindows whether its windows are as long as the data's
 * @param windows for each column, the rows of the data and of the forecast that do not close its window
 * @param columns those that are forecast: not an {@code observe at}, nor a {@code logdensity}
 */
public record ForecastRows(
        double[] labels,
        double[] closes,
        double[] times,
        boolean keepsWindows,
        List<OpenWindows> windows,
        BitSet columns) {
    private static final int MOST_CELLS = 20_000;

    /**
     * @param every NaN for the data's own periods
     * @param listed if not empty, the rows themselves
     */
    public static ForecastRows of(
            ObservedData observed, double end, double every, double[] listed, Consumer<String> warn) {
        BitSet columns = new BitSet();
        for (int i = 0; i < observed.observations().size(); i++) {
            Observation observation = observed.observations().get(i);
            columns.set(
                    i,
                    !observation.isSingle()
                            && !observation.distribution().family().isDensityOnly());
        }
        if (columns.isEmpty()) {
            throw new InputException(
                    "a forecast draws the data file's columns, and cannot draw an `observe at` or a `logdensity`; save the fit with --out fitted.eyam, and simulate that");
        }
        double last = observed.times()[observed.times().length - 1];
        if (listed.length > 0 && !(listed[0] > last && listed[listed.length - 1] <= end)) {
            throw new InputException("the forecast's --times must lie after the data's last, " + Numbers.brief(last)
                    + ", and end by " + Numbers.brief(end));
        }
        if (!(end > last)) {
            throw new InputException("--forecast " + Numbers.brief(end)
                    + " is the time at which the forecast ends, but the data already reach " + Numbers.brief(last)
                    + "; give a later time, or write --forecast +" + Numbers.brief(end > 0 ? end : 7)
                    + " to go that far beyond them");
        }
        int most = MOST_CELLS / observed.observations().size();
        if (listed.length > most) {
            throw tooMany();
        }
        if (listed.length > 0) {
            return new ForecastRows(listed, listed, listed, false, observed.windows(), columns);
        }
        IntToDoubleFunction edge = Double.isNaN(every) ? periodsFrom(observed, last) : k -> TimeGrid.at(last, every, k);
        boolean counted = observed.observations().stream().anyMatch(Observation::countsPeriods);
        int rows = 0;
        while (edge.applyAsDouble(rows + 1) <= end + 1e-9 * Math.abs(end - last)) {
            if (++rows > most) {
                throw tooMany();
            }
        }
        int whole = counted ? Math.max(1, rows) : rows;
        double reached = edge.applyAsDouble(whole);
        boolean missed = Math.abs(end - reached) > 1e-9 * Math.abs(end - last);
        if (missed && counted) {
            Calendar calendar = observed.fileRows().calendar();
            warn.accept("a forecast of counts ends on a whole period, so this one ends at time "
                    + Numbers.brief(reached) + (calendar == null ? "" : " (" + calendar.text(reached) + ")"));
        }
        double[] edges = IntStream.rangeClosed(0, missed && !counted ? whole + 1 : whole)
                .mapToDouble(k -> k > whole ? end : edge.applyAsDouble(k))
                .toArray();
        double[] closes = Arrays.copyOfRange(edges, 1, edges.length);
        List<OpenWindows> windows = new ArrayList<>(observed.windows());
        if (Double.isNaN(every)) {
            observed.longPeriods()
                    .forEach((column, period) ->
                            windows.set(column, continuedWindows(observed, column, period, edges[0], closes)));
            columns.stream()
                    .filter(column -> !observed.longPeriods().containsKey(column) && accumulates(observed, column))
                    .forEach(
                            column -> warn.accept(
                                    "`" + observed.names().get(column) + "` is reported after no regular number"
                                            + " of rows, so its forecast counts one row's period at a time; --every gives another"));
        }
        if (columns.stream()
                .mapToObj(windows::get)
                .allMatch(open -> Arrays.stream(closes).allMatch(open::isOpenAt))) {
            throw new InputException(
                    "the forecast ends before the next whole period of the data does; forecast further");
        }
        boolean ahead = observed.countsAhead();
        return new ForecastRows(
                ahead ? Arrays.copyOf(edges, closes.length) : closes,
                closes,
                ahead || edges[0] > last ? edges : closes,
                Double.isNaN(every),
                windows,
                columns);
    }

    /** Whether a row after its first whole period is counted in a later one. */
    private static boolean accumulates(ObservedData observed, int column) {
        int[] whole = observed.drawn(column);
        return whole.length > 0
                && (whole[whole.length - 1] - whole[0])
                                / observed.observations().size()
                        >= whole.length;
    }

    /** A column that is reported only every few rows goes on at its own pace. */
    private static OpenWindows continuedWindows(
            ObservedData observed, int column, Spacing period, double first, double[] closes) {
        RowTimes rows = observed.fileRows();
        int[] whole = observed.drawn(column);
        if (whole.length == 0) {
            return observed.windows().get(column);
        }
        double key =
                rows.closes()[whole[whole.length - 1] / observed.observations().size()];
        Set<Double> due = new HashSet<>();
        for (int k = 1; rows.time(period.after(key, k)) <= closes[closes.length - 1]; k++) {
            due.add(rows.time(period.after(key, k)));
        }
        DoubleStream later = Stream.of(observed.times(), new double[] {first}, closes)
                .flatMapToDouble(Arrays::stream)
                .filter(time -> time > rows.time(key) && !due.contains(time));
        return new OpenWindows(
                DoubleStream.concat(Arrays.stream(observed.windows().get(column).times()), later)
                        .sorted()
                        .distinct()
                        .toArray());
    }

    /** The {@link #periods} that begin after every datum, since an {@code observe at} may come later than the file's last row. */
    private static IntToDoubleFunction periodsFrom(ObservedData observed, double last) {
        IntToDoubleFunction edge = periods(observed);
        boolean late = observed.observations().stream()
                .map(Observation::single)
                .anyMatch(single -> single != null && single.time() == last);
        int skipped = 0;
        while (late && edge.applyAsDouble(skipped) < last) {
            if (++skipped > TimeGrid.MOST_ROWS || !observed.longPeriods().isEmpty()) {
                throw new InputException(
                        "the data's periods cannot go on past the `observe at` for time " + Numbers.brief(last)
                                + "; leave it out with --until, or give the forecast's rows with --every");
            }
        }
        int first = skipped;
        return k -> edge.applyAsDouble(first + k);
    }

    /** The times at which the periods after the data meet, from the one at which the first of them begins. */
    private static IntToDoubleFunction periods(ObservedData observed) {
        RowTimes rows = observed.fileRows();
        int last = observed.rowCount() - 1;
        Spacing usual = rows.periods() instanceof RowTimes.Named named
                ? named.length()
                : Spacing.usual(Arrays.copyOf(rows.keys(), last + 1), rows.dated());
        double key = rows.keys()[last];
        if (usual == null) {
            return k -> TimeGrid.at(observed.times()[observed.times().length - 1], 1, k);
        }
        if (!observed.countsAhead()) {
            return k -> rows.time(usual.after(key, k));
        }
        double closed = rows.closes()[last];
        return rows.periods() instanceof RowTimes.Named && usual.after(key, 1) > closed
                ? k -> rows.time(usual.after(key, k + 1))
                : k -> rows.time(usual.after(closed, k));
    }

    private static InputException tooMany() {
        return new InputException(
                "the forecast would pass the limit of " + Numbers.count(MOST_CELLS) + " rows; use a larger --every");
    }

    /** The row that a column fills at one of the {@link #times}, or a negative number. */
    public int rowAt(int time, boolean counted) {
        return Arrays.binarySearch(counted ? closes : labels, times[time]);
    }

    /** Whether a column has a value in a row, and is not counted on into a later one. */
    public boolean has(int row, int column) {
        return columns.get(column) && !windows.get(column).isOpenAt(closes[row]);
    }
}
