package org.eyam.internal.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.format.RowReader;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** A table's heading and the rows that {@code where} keeps, without the columns that it names. */
final class FilteredRows extends RowReader {
    private final RowReader all;
    private final Row header;
    private final RowFilter filter;
    private final BitSet dropped = new BitSet();
    private int kept;
    private boolean ended;

    private FilteredRows(RowReader all, Row header) {
        super(all.source);
        this.all = all;
        this.header = header;
        List<String> names = List.of(header.cells());
        filter = new RowFilter(source, names);
        source.options
                .of(ReadingOption.WHERE)
                .forEach(condition -> dropped.set(source.column(names, condition.name(), "--where")));
    }

    static RowReader of(RowReader all) throws IOException {
        List<ReadingOptions.Setting> conditions = all.source.options.of(ReadingOption.WHERE);
        if (conditions.isEmpty()) {
            return all;
        }
        for (Row row : all.head()) {
            if (Headings.find(List.of(row.cells()), conditions.get(0).name()) >= 0) {
                return new FilteredRows(all, row);
            }
        }
        throw all.source.error(
                "`where` names " + Headings.quote(conditions.get(0).name()) + ", but no column has that heading");
    }

    @Override
    public char separator() {
        return all.separator();
    }

    @Override
    public @Nullable Row read() throws IOException {
        for (Row row = all.next(); row != null; row = all.next()) {
            if (row == header || row.number() > header.number() && filter.keeps(row)) {
                kept += row == header ? 0 : 1;
                return narrowed(row);
            }
        }
        if (!ended) {
            filter.finish(kept);
        }
        ended = true;
        return null;
    }

    private Row narrowed(Row row) {
        List<String> cells = new ArrayList<>();
        BitSet stored = new BitSet();
        for (int i = dropped.nextClearBit(0); i < row.cells().length; i = dropped.nextClearBit(i + 1)) {
            stored.set(cells.size(), row.isStored(i));
            cells.add(row.get(i));
        }
        return new Row(row.number(), cells.toArray(new String[0]), stored, null);
    }
}
