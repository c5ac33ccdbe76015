package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.eyam.error.InputException;
import org.eyam.internal.data.Columns;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Numbers;

/** Makes data of the kept rows: settles their numbers, sorts them, and counts cases or takes increments. */
final class DataAssembler {
    private final Source source;
    private final Records records;
    private final Timeline timeline;
    private final List<Column> measures = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    DataAssembler(Source source, Records records) {
        this.source = source;
        this.records = records;
        DecimalMarks marks =
                new DecimalMarks(source, records.columns, records.separator, "give --decimal point or --decimal comma");
        BitSet timeParts = new BitSet();
        for (int part : records.time.parts()) {
            timeParts.set(part);
            marks.settle(records.columns.get(part));
        }
        for (int i = records.firstMeasure; i < records.columns.size() && !source.options.cases(); i++) {
            Column column = records.columns.get(i);
            if (!timeParts.get(i) && (records.isNamed(i) || column.numbers() > 0)) {
                marks.settle(column);
                measures.add(column);
                names.add(column.name);
            }
        }
        timeline = new Timeline(source, records);
    }

    Columns assemble() {
        Columns.Builder data = source.options.cases() ? cases() : series();
        for (Map.Entry<String, String> alias : source.options.columns().entrySet()) {
            data.alias(alias.getKey(), names.get(source.column(names, alias.getValue(), "--column")));
        }
        for (String warning : source.warnings) {
            data.warning(warning);
        }
        for (String note : source.notes) {
            data.note(note);
        }
        return data.build();
    }

    private Columns.Builder start(double[] times) {
        Columns.Builder data = Columns.builder(source.name, times);
        long[] dates = timeline.dates(times);
        return dates == null ? data : data.dates(dates);
    }

    private Columns.Builder cases() {
        if (!source.options.increments().isEmpty()) {
            throw new InputException("--cases counts new cases already, so --increments has nothing to do");
        }
        double first = Math.floor(timeline.times[timeline.from]);
        double span = Math.floor(timeline.times[timeline.to - 1]) - first + 1;
        if (span > Limits.ROWS) {
            throw source.error("the cases run from " + timeline.describe(timeline.from) + " to "
                    + timeline.describe(timeline.to - 1) + ", past the limit of " + Numbers.count(Limits.ROWS)
                    + " rows; narrow them with --from and --to");
        }
        double[] times = new double[(int) span];
        double[] counts = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = first + i;
        }
        for (int i = timeline.from; i < timeline.to; i++) {
            counts[(int) (Math.floor(timeline.times[i]) - first)]++;
        }
        names.add("cases");
        return start(times).column("cases", counts);
    }

    private Columns.Builder series() {
        BitSet kept = new BitSet();
        for (int i = timeline.from; i < timeline.to; i++) {
            kept.set(timeline.order[i]);
            if (i > timeline.from && timeline.times[i] == timeline.times[i - 1]) {
                throw RepeatedTimes.error(source, records, timeline, i - 1);
            }
        }
        BitSet totals = new BitSet();
        for (String name : source.options.increments()) {
            totals.set(source.column(names, source.options.columns().getOrDefault(name, name), "--increments"));
        }
        Columns.Builder data = start(Arrays.copyOfRange(timeline.times, timeline.from, timeline.to));
        int[] rows = Arrays.copyOfRange(timeline.order, timeline.from, timeline.to);
        List<String> texts = new ArrayList<>();
        String firstFault = null;
        for (int i = 0; i < measures.size(); i++) {
            Column column = measures.get(i);
            String fault = column.fault(source, kept);
            firstFault = firstFault == null ? fault : firstFault;
            if (fault != null && totals.get(i)) {
                throw new InputException(fault);
            }
            if (fault != null) {
                data.unreadable(column.name, fault);
            }
            if (column.isNumeric() || fault == null && column.numbers() > 0) {
                data.column(column.name, totals.get(i) ? increments(column) : column.take(rows));
                Cell percentage = column.percentage();
                if (percentage != null) {
                    source.warn(source.at(percentage) + " and the column's other percentages were read as shares of 1");
                }
            } else {
                texts.add(column.name);
                if (column.numbers() > 0) {
                    source.warn(fault + ". Most of the column is text, so it was left out");
                }
            }
        }
        if (texts.size() == measures.size()) {
            throw new InputException((firstFault == null
                            ? source.name + " has times but no column of numbers"
                            : firstFault + ". No column holds numbers")
                    + "; if each row is one case, give --cases");
        }
        if (!texts.isEmpty()) {
            source.notes.add("Left out as text: " + Headings.list(texts) + ".");
        }
        return data;
    }

    /** The first row of the file keeps its total; the first of a later span is measured from the row before it. */
    private double[] increments(Column column) {
        double[] changes = new double[timeline.to - timeline.from];
        int fall = -1;
        int gap = -1;
        for (int i = timeline.from; i < timeline.to; i++) {
            double total = column.get(timeline.order[i]);
            double before = i == 0 ? 0 : column.get(timeline.order[i - 1]);
            changes[i - timeline.from] = total - before;
            fall = fall < 0 && total < before ? i : fall;
            gap = gap < 0 && Double.isNaN(before) && !Double.isNaN(total) ? i : gap;
        }
        String total = source.name + ": the running total " + Headings.quote(column.name);
        if (fall >= 0) {
            source.warn(total + " falls at " + timeline.describe(fall) + ", which gives a negative increment");
        }
        if (gap >= 0) {
            source.warn(
                    total + " is missing just before " + timeline.describe(gap) + ", so that increment is missing too");
        }
        return changes;
    }
}
