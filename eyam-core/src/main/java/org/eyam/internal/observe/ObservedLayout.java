package org.eyam.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Works out the times at which a run must stop for some data, and the cell that each datum belongs to. */
final class ObservedLayout {
    private final Scenario scenario;
    private final DataTable data;
    private final List<Observation> observations;
    private final RowTimes rows;
    private final double[] labels;
    private final List<String> warnings;
    private final List<String> notes = new ArrayList<>();
    private final double until;

    ObservedLayout(Scenario scenario, DataTable data, List<Observation> observations, double until) {
        this.scenario = scenario;
        this.data = data;
        this.observations = observations;
        this.until = until;
        rows = data.rows();
        warnings = new ArrayList<>(data.warnings());
        double[] all = rows.times();
        double[] ends = observations.stream().anyMatch(Observation::countsPeriods) ? rows.closes() : rows.keys();
        int kept = all.length;
        if (kept > 0 && Double.isInfinite(ends[kept - 1])) {
            throw new InputException(
                    data.source()
                            + " has one time only, so nothing tells how long the period that it opens is; add a row, or leave out --period");
        }
        while (kept > 0 && rows.time(ends[kept - 1]) > until) {
            kept--;
        }
        if (kept > 0 && all[0] < scenario.startTime()) {
            throw new InputException(data.source() + " begins at time " + Numbers.brief(all[0])
                    + (rows.calendar() == null ? "" : " (" + Dates.text(rows.date(0)) + ")")
                    + ", before the model starts at " + Numbers.brief(scenario.startTime())
                    + "; leave those rows out with --from, or change the model's `time` line");
        }
        if (kept == 0 && !observations.stream().allMatch(Observation::isSingle)) {
            throw ObservedData.noValue(data, observations);
        }
        labels = Arrays.copyOf(all, kept);
    }

    ObservedData observed() {
        int width = observations.size();
        List<@Nullable CountWindows> counts =
                observations.stream().map(this::countWindows).toList();
        double[] times = runTimes(counts);
        double[] values = new double[Math.max(1, labels.length) * width];
        boolean censored = observations.stream()
                .anyMatch(each -> !each.isSingle() && data.column(each.column()).limits().length > 0);
        double[] limits = new double[censored ? values.length : 0];
        Arrays.fill(values, Double.NaN);
        Arrays.fill(limits, Double.NaN);
        int[] cells = new int[values.length];
        BitSet partial = new BitSet();
        List<OpenWindows> windows = new ArrayList<>();
        Map<Integer, Spacing> longPeriods = new HashMap<>();
        List<String> axes = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            Observation observation = observations.get(i);
            Observation.Datum single = observation.single();
            if (single != null) {
                int row = Arrays.binarySearch(times, single.time());
                for (int datum = i; datum < values.length; datum += width) {
                    partial.set(datum, datum > i || row < 0);
                    cells[datum] = Math.max(0, row) * width + i;
                }
                values[i] = row < 0 ? Double.NaN : single.value();
                windows.add(
                        observation.isCounted() && row > 0
                                ? new OpenWindows(Arrays.copyOf(times, row))
                                : OpenWindows.NONE);
                axes.add(observation.isCounted() ? "count since the start" : "observed value");
                continue;
            }
            DataColumn column = data.column(observation.column());
            CountWindows own = counts.get(i);
            for (int row = 0, datum = i; row < labels.length; row++, datum += width) {
                partial.set(datum, own != null && Double.isNaN(own.opens()[row]));
                values[datum] = partial.get(datum) ? Double.NaN : column.values()[row];
                if (censored && !partial.get(datum)) {
                    limits[datum] = column.limit(row);
                }
                cells[datum] =
                        Arrays.binarySearch(times, (own == null ? labels[row] : own.closes()[row]) + 0.0) * width + i;
            }
            windows.add(own == null ? OpenWindows.NONE : own.openAmong(times));
            Spacing window = own == null ? null : CountWindows.spacing(rows, column);
            if (window != null && window.regular() && !column.accumulating().isEmpty()) {
                longPeriods.put(i, window);
            }
            axes.add(observation.column()
                    + (window == null
                            ? ""
                            : window.regular()
                                    ? " " + window.per(rows.dated(), rows.calendar())
                                    : " since the row before"));
        }
        return new ObservedData(
                        observations,
                        windows,
                        times,
                        values,
                        compared(values),
                        limits,
                        cells,
                        partial,
                        rows,
                        axes,
                        longPeriods,
                        warnings,
                        notes)
                .over(windows);
    }

    /** Null unless it is a file's column that counts periods. It also warns of what the column's blanks suggest. */
    private @Nullable CountWindows countWindows(Observation observation) {
        if (observation.isSingle()) {
            return null;
        }
        DataColumn column = data.column(observation.column());
        String subject = "in " + data.source() + ", `" + observation.column() + "` ";
        CountWindows windows = observation.isCounted()
                ? CountWindows.of(
                        rows, column, labels.length, scenario.startTime(), text -> warnings.add(subject + text))
                : null;
        if (windows != null) {
            tellOfCountAtStart(observation.column(), column, windows);
        }
        String suggestion = BlankPatterns.suggestion(column, labels.length, observation.isCounted());
        if (suggestion != null) {
            warnings.add(subject + suggestion);
        }
        return windows;
    }

    /** No event comes before the start, so nothing predicts a count whose period ends there. A zero loses little by that. */
    private void tellOfCountAtStart(String name, DataColumn column, CountWindows windows) {
        int[] left = IntStream.range(0, labels.length)
                .filter(row -> windows.closes()[row] <= scenario.startTime() && column.has(row))
                .toArray();
        if (left.length == 0) {
            return;
        }
        String text = "`" + name + "` at time " + Numbers.brief(labels[0])
                + (rows.calendar() == null ? "" : " (" + Dates.text(rows.date(0)) + ")")
                + " counts what happened before the model starts, so that value was left out; to use it, "
                + (rows.dated() ? "start the model earlier, as with --start" : "begin the model's `time` line earlier");
        if (Arrays.stream(left).allMatch(row -> column.values()[row] == 0)) {
            notes.add("In " + data.source() + ", " + text + ".");
        } else {
            warnings.add("in " + data.source() + ", " + text);
        }
    }

    /** The values without those of a {@code logdensity}, which has no centre. */
    private double[] compared(double[] values) {
        IntPredicate centreless = datum -> observations
                .get(datum % observations.size())
                .distribution()
                .family()
                .isDensityOnly();
        List<String> names = IntStream.range(0, observations.size())
                .filter(centreless)
                .mapToObj(i -> observations.get(i).column())
                .toList();
        if (names.isEmpty()) {
            return values;
        }
        warnings.add(
                "a `logdensity` gives a likelihood and nothing else, so there are no fitted values, errors or forecasts for "
                        + Spelling.list(names));
        return IntStream.range(0, values.length)
                .mapToDouble(datum -> centreless.test(datum) ? Double.NaN : values[datum])
                .toArray();
    }

    /** A window that opens at the start needs no row, unless a parameter can move the start. */
    private double[] runTimes(List<@Nullable CountWindows> counts) {
        Range span = scenario.model().time();
        boolean startMoves = span != null && span.from().uses(Operator.PARAM);
        DoubleStream.Builder times = DoubleStream.builder();
        for (int i = 0; i < counts.size(); i++) {
            CountWindows own = counts.get(i);
            Observation.Datum single = observations.get(i).single();
            if (single != null && single.time() < scenario.startTime()) {
                throw new InputException(
                        observations.get(i).place(),
                        "this observation is at time " + Numbers.brief(single.time()) + ", before the model starts at "
                                + Numbers.brief(scenario.startTime())
                                + "; change its time, or the model's `time` line");
            }
            if (single != null && !(single.time() > until)) {
                times.add(single.time());
            }
            for (int row = 0; single == null && row < labels.length; row++) {
                times.add(own == null ? labels[row] : own.closes()[row]);
                boolean fromStart = own == null
                        || own.opens()[row] == scenario.startTime() && (!startMoves || !opensByItself(own, row));
                if (own != null && !fromStart && !Double.isNaN(own.opens()[row])) {
                    times.add(own.opens()[row]);
                }
            }
        }
        return times.build().map(time -> time + 0.0).sorted().distinct().toArray();
    }

    /** Whether a window opens at its own period's beginning, and not merely wherever the model starts. */
    private boolean opensByItself(CountWindows own, int row) {
        return row > 0 || rows.size() > 1 && own.opens()[0] == rows.time(rows.opens()[0]);
    }
}
