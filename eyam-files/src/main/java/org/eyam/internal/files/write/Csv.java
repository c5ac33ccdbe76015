package org.eyam.internal.files.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** One table as comma-separated values. */
public final class Csv {
    private Csv() {}

    public static void write(Table table, OutputStream out) throws IOException {
        Utf8Sink sink = new Utf8Sink(out);
        line(table.columns(), sink.text);
        for (List<@Nullable Object> row : table) {
            line(row, sink.text);
            sink.flushIfFull();
        }
        sink.flush();
    }

    private static void line(List<? extends @Nullable Object> cells, StringBuilder to) {
        int start = to.length();
        for (int i = 0; i < cells.size(); i++) {
            if (i > 0) {
                to.append(',');
            }
            Object cell = cells.get(i);
            if (cell instanceof Double number) {
                if (!number.isNaN()) {
                    Decimals.append(to, number);
                }
            } else if (cell instanceof Long number) {
                to.append(number.longValue());
            } else if (cell != null) {
                text(cell.toString(), to);
            }
        }
        // Readers pass over a blank line, which would lose a row whose only cell is empty.
        to.append(to.length() == start ? "\"\"\n" : "\n");
    }

    private static void text(String cell, StringBuilder to) {
        String safe = isFormula(cell) ? "'" + cell : cell;
        for (int i = 0; i < safe.length(); i++) {
            char c = safe.charAt(i);
            if (c == ',' || c == '"' || c == ';' || c < ' ') {
                to.append('"').append(safe.replace("\"", "\"\"")).append('"');
                return;
            }
        }
        to.append(safe);
    }

    /** Whether a spreadsheet would calculate the cell. A signed number, such as a state named -1, is harmless. */
    private static boolean isFormula(String cell) {
        String text = cell.stripLeading();
        if (text.isEmpty() || "=+-@＝＋－＠".indexOf(text.charAt(0)) < 0) {
            return false;
        }
        return !text.matches("[+-]((\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?)?");
    }
}
