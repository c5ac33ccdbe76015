package org.eyam.internal.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.ParsedDate;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.SparseDoubles;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.format.RowReader;
import org.eyam.internal.files.format.Separators;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The rows of a data file that are kept, in the file's order, as columns. */
final class KeptRows {
    private static final String TOTALS = " total totals totale totali totaal sum summe somma suma gesamt insgesamt"
            + " grandtotal subtotal overall all mean average media mittelwert moyenne ";

    final TimeColumn time;
    final DateColumn dates;
    final List<CellColumn> columns = new ArrayList<>();
    final SparseDoubles rowNumbers = new SparseDoubles();
    final char separator;

    /** The columns before this one only label the rows. */
    final int firstMeasure;

    /** The columns that --split names. */
    final BitSet splitting = new BitSet();

    /** The labels in those columns, joined by commas; without --split, one empty label. */
    final List<String> labels = new ArrayList<>();

    private final List<Integer> splitOrder = new ArrayList<>();
    private final Map<String, Integer> labelNumbers = new HashMap<>();
    private final SparseDoubles rowLabels = new SparseDoubles();

    int size;

    private final TableSource source;
    private final RowFilter filter;
    private final RowCount timeless = new RowCount();
    private final RowCount notes = new RowCount();
    private final RowCount shortRows = new RowCount();

    /** The first unreadable row since the last good one. It is an error if more data follow, and otherwise a footnote. */
    private @Nullable Cell stray;

    private KeptRows(TableSource source, List<String> names, TimeColumn time, char separator, int firstMeasure) {
        this.source = source;
        this.time = time;
        this.separator = separator;
        this.firstMeasure = firstMeasure;
        dates = new DateColumn(source, names);
        filter = new RowFilter(source, names);
        Set<String> markers = new HashSet<>();
        for (String marker : source.options.all(ReadingOption.MISSING)) {
            markers.add(RowFilter.key(marker.strip()));
        }
        for (String name : names) {
            columns.add(new CellColumn(name, columns.size() == time.parts()[0] ? Set.of() : markers));
        }
        for (String name : source.options.all(ReadingOption.SPLIT)) {
            splitOrder.add(source.column(names, name, "--split"));
            splitting.set(splitOrder.get(splitOrder.size() - 1));
        }
        if (splitOrder.isEmpty()) {
            labels.add("");
        }
    }

    static KeptRows read(TableSource source, RowReader file) throws IOException {
        HeaderLayout layout = HeaderLayout.of(file);
        for (Row row : file.head()) {
            if (row.number() < layout.firstRow()) {
                file.next();
            }
        }
        RowReader rows = file;
        List<String> names = layout.names();
        TimeColumn time;
        BitSet wide = WideTableRows.dateColumns(layout, file.head(), source.options);
        if (wide.isEmpty()) {
            time = TimeColumn.choose(source, names, rows.head());
        } else {
            WideTableRows turned = new WideTableRows(file, layout, wide);
            rows = turned;
            names = turned.names();
            boolean dated =
                    wide.stream().anyMatch(column -> Row.isDate(layout.header().get(column)));
            time = new TimeColumn(
                    "date", new int[] {names.size() - 2}, dated ? TimeColumn.Kind.DATE : TimeColumn.Kind.NUMBER);
        }
        KeptRows records = new KeptRows(source, names, time, rows.separator(), wide.isEmpty() ? 0 : names.size() - 1);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            // Files joined end to end repeat their names.
            if (!row.isComment() && !Arrays.equals(row.cells(), layout.header().cells())) {
                records.add(row);
            }
        }
        records.finish();
        return records;
    }

    /** Refuses a row whose cells may stand under the wrong names. */
    static void checkWidth(TableSource source, Row row, int width, char separator) {
        if (row.width() > width && separator != Separators.NONE) {
            throw source.error(
                    row.number(),
                    "it has " + row.width() + " cells, but there are " + width
                            + " columns; put quotation marks around a cell that holds " + Separators.name(separator));
        }
        if (row.width() < width && separator == ' ') {
            throw source.error(
                    row.number(),
                    "it has " + row.width() + " cells, but there are " + width
                            + " columns; write NA for a missing value, and put quotation marks around a name with spaces");
        }
    }

    private void add(Row row) {
        String text = time.text(row);
        Cell cell = new Cell(row.number(), time.name(), text);
        boolean numeric = time.isNumeric();
        ParsedDate date = numeric ? null : time.date(text);
        if (numeric ? Numeral.of(text) == null : date == null) {
            addTimeless(row, cell);
            return;
        }
        if (stray != null) {
            throw unreadable(stray);
        }
        checkWidth(source, row, columns.size(), separator);
        int index = filter.keeps(row) ? size++ : -1;
        if (date != null) {
            dates.add(index, date, cell);
        } else {
            row.cells()[time.parts()[0]] = text;
        }
        for (int i = 0; i < columns.size(); i++) {
            if (date == null || i != time.parts()[0]) {
                columns.get(i).add(index, row, i);
            }
        }
        if (index >= 0) {
            TableLimits.checkKept(source, size, columns.size());
            rowNumbers.set(index, (double) row.number());
            if (!splitOrder.isEmpty()) {
                rowLabels.set(index, label(row));
            }
            if (row.cells().length < columns.size() && separator != Separators.NONE && isNamed(columns.size() - 1)) {
                shortRows.add(cell);
            }
            if (separator == Separators.NONE && row.width() > columns.size()) {
                source.warn(source.at(row.cell(row.width() - 1, HeaderLayout.unnamed(row.width() - 1)))
                        + " stands beside the table, and was left out");
            }
        }
    }

    private int label(Row row) {
        StringJoiner label = new StringJoiner(",");
        for (int column : splitOrder) {
            String text = row.get(column);
            if (text.isEmpty()) {
                throw source.error(
                        row.number(),
                        "it has no label in " + Headings.quote(columns.get(column).name)
                                + " for --split; fill it in, or keep other rows with --where");
            }
            // As a numbered dimension writes it.
            label.add(Numeral.of(text) != null && !text.contains(",") ? RowFilter.key(text) : text);
        }
        return labelNumbers.computeIfAbsent(Headings.key(label.toString()), key -> {
            labels.add(label.toString());
            if (labels.size() > TableLimits.COLUMNS) {
                throw source.error("--split meets more labels than the limit of " + Numbers.count(TableLimits.COLUMNS)
                        + " columns");
            }
            return labels.size() - 1;
        });
    }

    /** The place of a row's label among the {@link #labels}. */
    int labelOf(int index) {
        return splitOrder.isEmpty() ? 0 : (int) rowLabels.get(index);
    }

    /** Tells notes and totals from rows whose time is missing or mistyped. */
    private void addTimeless(Row row, Cell cell) {
        String text = cell.text();
        if (row.heading() != null) {
            throw new InputException(
                    source.name + ": the heading " + Headings.quote(text) + " stands among the dates, but is not one");
        }
        boolean missing = Numeral.isMissing(text);
        boolean prose = row.first().split(" ", 4).length > 3 || row.first().contains(": ");
        if (row.get(0).startsWith("#") && !row.get(0).endsWith("!") && !missing
                || row.filled() == 1
                        && (prose
                                || !Row.hasDigit(row.first())
                                        && !(source.options.is(ReadingOption.CASES) && missing && !text.isEmpty()))) {
            notes.add(new Cell(row.number(), cell.column(), row.first()));
        } else if (!filter.keeps(row)) {
            return;
        } else if (TOTALS.contains(
                " " + Headings.key(missing ? row.first() : text).replace(":", "") + " ")) {
            source.warn(source.name + ", row " + row.number() + ": " + Headings.quote(missing ? row.first() : text)
                    + " is a summary, and was left out");
        } else if (missing) {
            timeless.add(cell);
        } else if (!prose && Row.hasDigit(text) && (row.values() > 0 || row.filled() >= columns.size())) {
            throw unreadable(cell);
        } else if (stray == null) {
            stray = cell;
        }
    }

    private void finish() {
        if (stray != null) {
            source.warn(source.at(stray) + " is not a time, so the table was taken to end above it");
        }
        if (timeless.first != null) {
            source.warn(source.name + ": " + timeless.rows() + " no value in " + Headings.quote(time.name()) + " and "
                    + (timeless.count == 1 ? "was" : "were") + " left out");
        }
        if (shortRows.first != null) {
            source.warn(source.name + ": " + shortRows.rows() + " too few cells; the last columns count as missing");
        }
        if (notes.first != null) {
            String text = notes.rows() + " only a note, such as " + Headings.quote(notes.first.text());
            // Where every row counts, a word in place of a date is a case that is lost.
            if (source.options.is(ReadingOption.CASES)) {
                source.warn(source.name + ": " + text + ", in place of " + Headings.quote(time.name()));
            }
            source.notes.add("Left out: " + text + ".");
        }
        Map<String, String> plain = new HashMap<>();
        for (String label : labels) {
            String alike = plain.put(Headings.key(label).replaceAll("[.*'\"]", ""), label);
            if (alike != null && Numeral.of(label) == null) {
                source.warn(source.name + ": --split takes " + Headings.quote(alike) + " and " + Headings.quote(label)
                        + " as two labels; if they are one, spell them alike");
            }
        }
        filter.finish(size);
    }

    boolean isNamed(int column) {
        return !columns.get(column).name.equals(HeaderLayout.unnamed(column));
    }

    private InputException unreadable(Cell cell) {
        return new InputException(source.at(cell) + " is not "
                + (time.isNumeric() ? "a number, as the other times are" : "a date such as 2020-03-01 or 2020-W09")
                + "; correct it, or choose another column with --time");
    }

    /** Rows of one kind: how many, and the first. */
    private static final class RowCount {
        @Nullable
        Cell first;

        long count;

        void add(Cell cell) {
            first = count++ == 0 ? cell : first;
        }

        String rows() {
            return "row " + Objects.requireNonNull(first).row()
                    + (count == 1 ? " has" : " and " + Numbers.count(count - 1) + " more have");
        }
    }
}
