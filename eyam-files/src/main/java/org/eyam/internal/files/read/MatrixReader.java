package org.eyam.internal.files.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.files.cell.Cell;
import org.eyam.internal.files.cell.Numeral;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.files.format.RowReader;
import org.eyam.internal.text.Headings;

/** Reads a table of numbers, with or without labels. */
final class MatrixReader {
    private static final String MEND = "write it without the thousands mark, or with a fourth decimal";
    private static final BitSet STORED = BitSet.valueOf(new long[] {1});

    private final TableSource source;
    private final RowReader rows;
    private final MatrixLayout layout;
    private final CellColumn numerators = new CellColumn("");
    private final CellColumn denominators = new CellColumn("");
    private final List<String> rowLabels = new ArrayList<>();
    private int height;

    MatrixReader(RowReader rows) throws IOException {
        this.source = rows.source;
        this.rows = rows;
        layout = MatrixLayout.of(rows);
    }

    Matrix read() throws IOException {
        Row note = null;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.number() < layout.firstRow() || row.isComment()) {
                continue;
            }
            if (layout.isNote(row)) {
                note = note == null ? row : note;
            } else {
                // If numbers follow it, what looked like a note below the table is a faulty row of it.
                add(note == null ? row : note);
            }
        }
        List<CellColumn> parts = List.of(numerators, denominators);
        DecimalMarks marks = new DecimalMarks(source, parts, rows.separator(), MEND);
        for (CellColumn part : parts) {
            marks.resolve(part);
            Cell odd = part.firstUnreadable();
            if (odd != null) {
                throw new InputException(source.at(odd) + " has another decimal mark than the other cells");
            }
        }
        int width = layout.width();
        double[][] cells = new double[height][width];
        for (int i = 0; i < height * width; i++) {
            double denominator = denominators.get(i);
            cells[i / width][i % width] = numerators.get(i) / (Double.isNaN(denominator) ? 1 : denominator);
        }
        return new Matrix(
                source.name,
                List.copyOf(rowLabels),
                List.copyOf(layout.columnLabels()),
                cells,
                List.copyOf(source.warnings));
    }

    private void add(Row row) {
        int width = layout.width();
        int cells = Math.max(0, row.width() - layout.left());
        String label = row.get(layout.margin());
        if (cells != width) {
            throw source.error(
                    row.number(),
                    (layout.labelled() ? Headings.quote(label) : "it") + " has " + cells
                            + (cells == 1 ? " cell" : " cells") + ", but row " + layout.firstRow() + " has " + width
                            + "; write 0 where there is nothing");
        }
        TableLimits.checkKept(source, height + 1L, width);
        for (int i = 0; i < width; i++) {
            int column = layout.left() + i;
            String text = row.get(column);
            String name = layout.columnLabels().isEmpty()
                    ? Integer.toString(column + 1)
                    : layout.columnLabels().get(i);
            if (!MatrixLayout.isNumber(text)) {
                String fault = text.isEmpty() ? " is empty; write 0 there" : " is not a number or a fraction";
                throw new InputException(source.at(row.cell(column, name)) + fault + Numeral.signHint(text));
            }
            Row parts = new Row(row.number(), MatrixLayout.parts(text), row.isStored(column) ? STORED : null, name);
            numerators.add(height * width + i, parts, 0);
            denominators.add(height * width + i, parts, 1);
        }
        if (layout.labelled()) {
            rowLabels.add(label);
        }
        height++;
    }
}
