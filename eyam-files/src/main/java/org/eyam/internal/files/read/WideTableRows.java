package org.eyam.internal.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TimeWords;
import org.eyam.internal.files.format.RowReader;
import org.jspecify.annotations.Nullable;

/** Reshapes a wide table, with one column per date, to long format: its labels, then {@code date} and {@code value}. */
final class WideTableRows extends RowReader {
    private final RowReader wide;
    private final HeaderLayout layout;
    private final BitSet dates;
    private final List<String> names = new ArrayList<>();
    private @Nullable Row row;
    private int column = -1;

    WideTableRows(RowReader wide, HeaderLayout layout, BitSet dates) {
        super(wide.source);
        this.wide = wide;
        this.layout = layout;
        this.dates = dates;
        for (int i = dates.nextClearBit(0); i < layout.names().size(); i = dates.nextClearBit(i + 1)) {
            names.add(layout.names().get(i));
        }
        names.add("date");
        names.add("value");
        source.notes.add(
                "Each of " + dates.cardinality() + " columns is one time, so the table was turned on its side.");
    }

    /** The columns that are headed by dates, or by rising numbers where no other column holds the time. */
    static BitSet dateColumns(HeaderLayout layout, List<Row> sample, ReadingOptions options) {
        int at = 0;
        while (at < sample.size() - 1 && sample.get(at).values() == 0) {
            at++;
        }
        Row first = sample.get(at);
        BitSet dates = new BitSet();
        BitSet numbers = new BitSet();
        boolean timed = options.get(ReadingOption.TIME).isPresent() || Row.isValue(first.get(0));
        for (int i = 0; i < layout.names().size(); i++) {
            String heading = layout.header().get(i);
            dates.set(i, Row.isDate(heading));
            numbers.set(i, Numeral.of(heading) != null);
            timed |= TimeWords.of(heading) != null && Row.isValue(first.get(i)) || Row.isDate(first.get(i));
        }
        BitSet found =
                dates.cardinality() > 1 && options.get(ReadingOption.TIME).isEmpty()
                        ? dates
                        : timed ? new BitSet() : numbers;
        if (found.cardinality() < 2) {
            return new BitSet();
        }
        // A mistyped date among them must be named, and not pass for a label.
        int from = found.nextSetBit(0);
        int to = found.length();
        while (from > 0 && startsWithDigit(layout.header().get(from - 1))) {
            from--;
        }
        while (startsWithDigit(layout.header().get(to))) {
            to++;
        }
        found.set(from, to);
        return found;
    }

    List<String> names() {
        return names;
    }

    @Override
    public char separator() {
        return wide.separator();
    }

    @Override
    public @Nullable Row read() throws IOException {
        column = column < 0 ? -1 : dates.nextSetBit(column + 1);
        while (row == null || column < 0) {
            row = wide.next();
            if (row == null) {
                return null;
            }
            if (!row.isComment() && (row.filled() > 1 || Row.isValue(row.first()))) {
                KeptRows.checkWidth(source, row, layout.names().size(), wide.separator());
                column = dates.nextSetBit(0);
            }
        }
        String[] cells = new String[names.size()];
        int at = 0;
        for (int i = dates.nextClearBit(0); at < cells.length - 2; i = dates.nextClearBit(i + 1)) {
            cells[at++] = row.get(i);
        }
        cells[at] = layout.header().get(column);
        cells[at + 1] = row.get(column);
        BitSet stored = new BitSet();
        stored.set(at + 1, row.isStored(column));
        return new Row(row.number(), cells, stored, layout.names().get(column));
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }
}
