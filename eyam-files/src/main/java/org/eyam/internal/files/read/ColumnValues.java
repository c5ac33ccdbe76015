package org.eyam.internal.files.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.data.ReadingOptions.Blank;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** The values of one of the file's columns for each label: added up, with their blanks explained, and as increments if asked. */
final class ColumnValues {
    private final TableSource source;
    private final RowGroups groups;
    private final CellColumn column;
    private final @Nullable Blank meaning;
    private final boolean marksAreBlanks;

    /** By label, as {@link DataColumn#earlier}. */
    private final double[] earlier;

    // By label, and then by row.
    private final double[][] values;
    private final double[][] limits;
    /** The rows to which a cell with a value went, a blank cell, and a missing one. */
    private final BitSet[] filled;

    private final BitSet[] blank;
    private final BitSet[] missing;

    /** @param meaning what its empty cells mean, if the user has said */
    ColumnValues(TableSource source, RowGroups groups, CellColumn column, @Nullable Blank meaning) {
        this.source = source;
        this.groups = groups;
        this.column = column;
        this.meaning = meaning;
        int labels = groups.records.labels.size();
        earlier = new double[labels];
        values = new double[labels][groups.rows()];
        limits = new double[labels][column.firstCensored() == null ? 0 : groups.rows()];
        Arrays.stream(limits).forEach(own -> Arrays.fill(own, Double.NaN));
        filled = sets(labels);
        blank = sets(labels);
        missing = sets(labels);
        SortedTimes timeline = groups.timeline;
        // R writes NA for an empty cell, so NA is a blank unless the column tells the two apart.
        marksAreBlanks = Arrays.stream(timeline.order, groups.lead, timeline.to).noneMatch(column::isEmpty);
        for (int place = groups.lead; place < timeline.to; place++) {
            int index = timeline.order[place];
            int label = groups.records.labelOf(index);
            int row = groups.row(place);
            if (!Double.isNaN(column.get(index))) {
                values[label][row] += column.get(index);
                filled[label].set(row);
            } else if (isBlank(index)) {
                blank[label].set(row);
            } else {
                missing[label].set(row);
                if (limits[label].length > 0) {
                    limits[label][row] = column.limit(index);
                }
            }
        }
        Arrays.setAll(earlier, label -> meaning == Blank.ACCUMULATE ? reachBack(label) : Double.NaN);
        if (groups.summed && labels == 1) {
            warnOfATotal();
        }
    }

    private static BitSet[] sets(int count) {
        return Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
    }

    /** A row that is half of every sum is the total of the others. */
    private void warnOfATotal() {
        SortedTimes timeline = groups.timeline;
        BitSet halved = new BitSet();
        for (int place = groups.lead; place < timeline.to; place++) {
            double value = column.get(timeline.order[place]);
            if (value > 0 && 2 * value == values[0][groups.row(place)]) {
                halved.set(groups.row(place));
            }
        }
        long positive = Arrays.stream(values[0]).filter(sum -> sum > 0).count();
        boolean varies = Arrays.stream(values[0]).anyMatch(sum -> sum != values[0][0]);
        if (varies
                && halved.cardinality() >= Math.max(2, 0.9 * (double) positive)
                && timeline.to - groups.lead > 2 * groups.rows()) {
            source.warn(
                    source.name + ": at each time one row of " + Headings.quote(column.name)
                            + " equals all the others together, so --sum counts a total twice; keep the parts alone with --where");
        }
    }

    DataColumn of(int label, boolean increments) {
        double[] own = values[label];
        BitSet accumulating = new BitSet();
        double carried = 0;
        int spoilt = -1;
        for (int row = 0; row < own.length; row++) {
            boolean absent = !filled[label].get(row) && !blank[label].get(row) && !missing[label].get(row);
            boolean isBlank = blank[label].get(row) || absent && !groups.isReplicate(row);
            boolean explained = isBlank && meaning != null && meaning != Blank.MISSING && !missing[label].get(row);
            if (explained && (meaning == Blank.ACCUMULATE || increments)) {
                // Part of a sum may be there; it waits for the rest.
                carried += increments ? 0 : own[row];
                own[row] = Double.NaN;
                accumulating.set(row);
            } else if (!explained && (absent || isBlank || missing[label].get(row))) {
                spoilt = spoilt < 0 && filled[label].get(row) ? row : spoilt;
                own[row] = Double.NaN;
                carried = 0;
            } else {
                own[row] += carried;
                carried = 0;
            }
        }
        if (spoilt >= 0) {
            source.warn(source.name + ": some rows have no value of " + Headings.quote(column.name) + " at "
                    + describe(spoilt) + ", so such sums are missing; if a blank means none, give --blank zero");
        }
        if (increments) {
            difference(own, accumulating);
        }
        int from = groups.skipped;
        return new DataColumn(
                from == 0 ? own : Arrays.copyOfRange(own, from, own.length),
                limits[label].length == 0 ? limits[label] : Arrays.copyOfRange(limits[label], from, own.length),
                accumulating.get(from, own.length),
                meaning,
                increments,
                increments && from == 0,
                increments ? Double.NaN : earlier[label]);
    }

    private double reachBack(int label) {
        SortedTimes timeline = groups.timeline;
        int valued = timeline.from - 1;
        while (valued >= 0
                && (groups.records.labelOf(timeline.order[valued]) != label || isBlank(timeline.order[valued]))) {
            valued--;
        }
        if (valued < 0) {
            return Double.NaN;
        }
        int next = valued;
        while (timeline.keys[next] == timeline.keys[valued]) {
            next++;
        }
        RowTimes kept = timeline.rowTimes(groups.placeOfRow);
        double opening = timeline.keys[kept.starting() ? next : valued];
        return (kept.opens()[0] - opening) / (kept.closes()[0] - kept.opens()[0]);
    }

    private boolean isBlank(int index) {
        return column.isEmpty(index) || marksAreBlanks && column.isMarked(index);
    }

    /** The first row of the file keeps its total; the first of a later span is measured from the row before it. */
    private void difference(double[] totals, BitSet blanks) {
        double before = groups.skipped > 0 ? Double.NaN : 0;
        int fall = -1;
        int gap = -1;
        for (int row = 0; row < totals.length; row++) {
            double total = totals[row];
            if (blanks.get(row)) {
                totals[row] = meaning == Blank.ZERO ? 0 : Double.NaN;
                continue;
            }
            totals[row] = total - before;
            fall = fall < 0 && total < before ? row : fall;
            gap = gap < 0 && row > 0 && Double.isNaN(before) && !Double.isNaN(total) ? row : gap;
            before = total;
        }
        if (meaning == Blank.ZERO) {
            blanks.clear();
        }
        String total = source.name + ": the running total " + Headings.quote(column.name);
        if (fall >= 0) {
            source.warn(total + " falls at " + describe(fall) + ", which gives a negative increment");
        }
        if (gap >= 0) {
            source.warn(
                    total + " is missing just before " + describe(gap)
                            + ", so that increment is missing too; --blank accumulate measures it from the last total that is known");
        }
    }

    private String describe(int row) {
        return groups.timeline.describe(groups.placeOfRow[row]);
    }
}
