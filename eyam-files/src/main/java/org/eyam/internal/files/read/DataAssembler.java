package org.eyam.internal.files.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.ReadingOptions.Blank;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;

/** Builds the data from the kept rows: resolves their decimal marks, sorts them, and counts cases or takes increments. */
final class DataAssembler {
    private final TableSource source;
    private final KeptRows records;
    private final SortedTimes timeline;
    private final List<CellColumn> measures = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    DataAssembler(TableSource source, KeptRows records) {
        this.source = source;
        this.records = records;
        DecimalMarks marks =
                new DecimalMarks(source, records.columns, records.separator, "give --decimal point or --decimal comma");
        BitSet timeParts = new BitSet();
        for (int part : records.time.parts()) {
            timeParts.set(part);
            marks.resolve(records.columns.get(part));
        }
        for (int i = records.firstMeasure; i < records.columns.size() && !source.options.is(ReadingOption.CASES); i++) {
            CellColumn column = records.columns.get(i);
            if (!timeParts.get(i) && !records.splitting.get(i) && (records.isNamed(i) || column.numbers() > 0)) {
                marks.resolve(column);
                measures.add(column);
                names.add(column.name);
            }
        }
        timeline = new SortedTimes(source, records);
    }

    DataTable assemble() {
        boolean cases = source.options.is(ReadingOption.CASES);
        DataTable.Builder data =
                (cases ? new LineList(source, records, timeline).count() : series()).reading(source.options);
        if (cases) {
            names.add("cases");
        }
        for (Map.Entry<String, String> alias : source.options.columns().entrySet()) {
            String wanted = alias.getValue();
            int open = records.splitting.isEmpty() || !wanted.endsWith("]") || Headings.find(names, wanted) >= 0
                    ? wanted.length()
                    : Math.max(0, wanted.lastIndexOf('['));
            data.alias(
                    alias.getKey(),
                    names.get(source.column(names, wanted.substring(0, open), "--column")) + wanted.substring(open));
        }
        for (String warning : source.warnings) {
            data.warning(warning);
        }
        for (String note : source.notes) {
            data.note(note);
        }
        return data.build();
    }

    /** As the model language names an element. */
    static String columnName(String name, String label) {
        return label.isEmpty() ? name : name + "[" + label + "]";
    }

    /** The measure that an option names, by the file's name for it or the model's. */
    private int measure(String name, String option) {
        return source.column(names, source.options.columns().getOrDefault(name, name), option);
    }

    /** What the user has said of each column's empty cells. */
    private Map<Integer, Blank> blanks() {
        Map<Integer, Blank> meanings = new HashMap<>();
        for (boolean named : List.of(false, true)) {
            for (ReadingOptions.Setting setting : source.options.of(ReadingOption.BLANK)) {
                Blank meaning = Blank.valueOf(setting.value().toUpperCase(Locale.ROOT));
                if (meaning == Blank.ACCUMULATE && source.options.is(ReadingOption.REPLICATES)) {
                    throw new InputException(
                            "replicates have no order within a time, so --blank accumulate cannot go with --replicates");
                }
                if (setting.name().isEmpty() != named) {
                    (named ? IntStream.of(measure(setting.name(), "--blank")) : IntStream.range(0, measures.size()))
                            .forEach(i -> meanings.put(i, meaning));
                }
            }
        }
        return meanings;
    }

    private DataTable.Builder series() {
        RowGroups groups = new RowGroups(source, records, timeline);
        BitSet kept = new BitSet();
        Arrays.stream(timeline.order, timeline.from, timeline.to).forEach(kept::set);
        BitSet totals = new BitSet();
        for (String name : source.options.all(ReadingOption.INCREMENTS)) {
            totals.set(measure(name, "--increments"));
        }
        Map<Integer, Blank> blanks = blanks();
        long width = measures.stream().filter(CellColumn::isNumeric).count() * records.labels.size();
        TableLimits.checkColumns(source, (long) records.rowNumbers.get(0), width);
        TableLimits.checkKept(source, groups.rows(), (int) width);
        DataTable.Builder data = DataTable.builder(
                source.name, timeline.rowTimes(Arrays.copyOfRange(groups.placeOfRow, groups.skipped, groups.rows())));
        List<String> texts = new ArrayList<>();
        String firstFault = null;
        for (int i = 0; i < measures.size(); i++) {
            CellColumn column = measures.get(i);
            String fault = column.unreadableMessage(source, kept);
            Cell censored = column.firstCensored();
            if (fault == null && censored != null && (groups.summed || totals.get(i))) {
                fault = source.at(censored) + " is censored, so it has no " + (groups.summed ? "sum" : "increment")
                        + "; take it as missing with --missing \"" + censored.text() + "\"";
            }
            firstFault = firstFault == null ? fault : firstFault;
            if (fault != null && totals.get(i)) {
                throw new InputException(fault);
            }
            for (int label = 0; fault != null && label < records.labels.size(); label++) {
                data.unreadable(columnName(column.name, records.labels.get(label)), fault);
            }
            if (column.isNumeric() || fault == null && column.numbers() > 0) {
                ColumnValues values = new ColumnValues(source, groups, column, blanks.get(i));
                column.release();
                for (int label = 0; label < records.labels.size(); label++) {
                    data.column(columnName(column.name, records.labels.get(label)), values.of(label, totals.get(i)));
                }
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
}
