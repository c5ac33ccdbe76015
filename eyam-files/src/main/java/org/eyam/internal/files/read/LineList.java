package org.eyam.internal.files.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions.Blank;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Numbers;

/** Counts the rows of a line list, each of which is one case, in bins of one unit of time or of the rows' own periods. */
final class LineList {
    private final TableSource source;
    private final KeptRows records;
    private final SortedTimes timeline;

    /** The keys at which the bins begin, and then the one at which the last ends. */
    private final double[] edges;

    private final boolean named;

    LineList(TableSource source, KeptRows records, SortedTimes timeline) {
        this.source = source;
        this.records = records;
        this.timeline = timeline;
        for (ReadingOption idle : List.of(ReadingOption.INCREMENTS, ReadingOption.SUM, ReadingOption.REPLICATES)) {
            if (idle == ReadingOption.INCREMENTS ? !source.options.all(idle).isEmpty() : source.options.is(idle)) {
                throw new InputException("--cases counts new cases already, so --" + idle + " has nothing to do");
            }
        }
        double firstKey = timeline.keys[timeline.from];
        Spacing period = timeline.dated && records.dates.arePeriods()
                ? Spacing.between(firstKey, timeline.periodEnd(timeline.from))
                : null;
        named = period != null && period.length() >= 0.9 * source.options.unit().seconds();
        double first = Math.floor(timeline.times[timeline.from]);
        double bins = named
                ? Math.rint((timeline.keys[timeline.to - 1] - firstKey)
                                / Objects.requireNonNull(period).length())
                        + 1
                : Math.floor(timeline.times[timeline.to - 1]) - first + 1;
        if (bins > TableLimits.ROWS || bins * records.labels.size() > TableLimits.CELLS) {
            throw source.error("the cases run from " + timeline.describe(timeline.from) + " to "
                    + timeline.describe(timeline.to - 1) + ", past the limit of " + Numbers.count(TableLimits.ROWS)
                    + " rows; narrow them with --from and --to");
        }
        edges = new double[(int) bins + 1];
        Arrays.setAll(
                edges,
                bin -> named
                        ? Objects.requireNonNull(period).after(firstKey, bin)
                        : timeline.dated
                                ? Objects.requireNonNull(timeline.calendar).date(first + bin)
                                : first + bin);
    }

    DataTable.Builder count() {
        double[][] counts = new double[records.labels.size()][edges.length - 1];
        int bin = 0;
        for (int place = timeline.from; place < timeline.to; place++) {
            while (bin < edges.length - 2 && timeline.keys[place] >= edges[bin + 1]) {
                bin++;
            }
            counts[records.labelOf(timeline.order[place])][bin]++;
        }
        double[] keys = Arrays.copyOf(edges, edges.length - 1);
        DataTable.Builder data = DataTable.builder(
                source.name, new RowTimes(keys, timeline.dated, timeline.calendar, timeline.years, periods(keys)));
        for (int label = 0; label < counts.length; label++) {
            data.column(
                    DataAssembler.columnName("cases", records.labels.get(label)),
                    new DataColumn(counts[label], new double[0], new BitSet(), Blank.ZERO, false, false, Double.NaN));
        }
        return data;
    }

    /** A bin longer than a day counts its own days, of which the list may cover only some at either end. */
    private RowTimes.Periods periods(double[] keys) {
        String side = source.options.get(ReadingOption.PERIOD).orElse("");
        if (side.equals("ending") || side.isEmpty() && !named && source.options.unit() == Calendar.Unit.DAY) {
            return new RowTimes.Between(false, Double.NaN, Double.NaN);
        }
        double[] opens = keys.clone();
        double[] closes = Arrays.copyOfRange(edges, 1, edges.length);
        int last = closes.length - 1;
        if (timeline.dated) {
            opens[0] = Math.max(opens[0], covered(timeline.from, timeline.from == 0, timeline.earliest));
            int end = timeline.to - 1;
            double lastDay = Math.max(timeline.keys[end] + Dates.DAY, timeline.periodEnd(end));
            closes[last] = Math.min(
                    closes[last],
                    timeline.to == timeline.keys.length
                            ? lastDay
                            : Math.max(lastDay, covered(end, false, Math.ceil(timeline.latest))));
            for (int bin : last == 0 ? List.of(0) : List.of(0, last)) {
                if (closes[bin] - opens[bin] < edges[bin + 1] - edges[bin]) {
                    source.warn(source.name + ": the cases cover only "
                            + Numbers.brief((closes[bin] - opens[bin]) / Dates.DAY) + " of the "
                            + Numbers.brief((edges[bin + 1] - edges[bin]) / Dates.DAY) + " days from "
                            + Dates.day(edges[bin]) + ", so that row counts those days alone");
                }
            }
        }
        return new RowTimes.Named(opens, closes, timeline.dated ? Spacing.between(edges[0], edges[1]) : Spacing.of(1));
    }

    /** How far the list is known to reach: to a bound that cut it, or else to its own outermost case. */
    private double covered(int place, boolean outermost, double bound) {
        return outermost || Double.isInfinite(bound) ? timeline.keys[place] : bound;
    }
}
