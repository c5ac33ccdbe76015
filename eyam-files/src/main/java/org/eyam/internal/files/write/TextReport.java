package org.eyam.internal.files.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A report as a short text: its values, notes and tables. Warnings are left to the caller. */
public final class TextReport {
    private static final int ROWS = 36;
    private static final int ROWS_WHEN_CHOSEN = 1000;

    private TextReport() {}

    /** @param chosen the one table to show, at greater length, or null for the whole report */
    public static void write(Report report, @Nullable Table chosen, OutputStream out) throws IOException {
        Utf8Sink sink = new Utf8Sink(out);
        StringBuilder to = sink.text;
        String making = CellText.provenance(report);
        to.append(CellText.oneLine(report.title()))
                .append(making.isEmpty() ? "" : " (" + making + ")")
                .append('\n');
        if (chosen == null) {
            values(report.values(), to);
            notes(report.notes(), to);
        }
        for (Table table : chosen == null ? report.tables() : List.of(chosen)) {
            TableExcerpt excerpt = TableExcerpt.of(table, chosen == null ? ROWS : ROWS_WHEN_CHOSEN);
            to.append('\n').append(CellText.oneLine(table.name()));
            if (excerpt.rows().isEmpty()) {
                to.append(": none\n");
                continue;
            }
            to.append(excerpt.caption().isEmpty() ? "" : " (" + excerpt.caption() + "; CSV and JSON have all)");
            TextTable.append(excerpt, to.append('\n'));
        }
        sink.flush();
    }

    private static void values(Map<String, @Nullable Object> values, StringBuilder to) {
        int width = 0;
        for (String name : values.keySet()) {
            width = Math.max(width, TextTable.width(name));
        }
        to.append(values.isEmpty() ? "" : "\n");
        for (Map.Entry<String, @Nullable Object> value : values.entrySet()) {
            String name = CellText.oneLine(value.getKey());
            String line =
                    "  " + name + " ".repeat(width + 2 - TextTable.width(name)) + CellText.value(value.getValue());
            to.append(line.stripTrailing()).append('\n');
        }
    }

    private static void notes(Map<String, String> notes, StringBuilder to) {
        for (Map.Entry<String, String> note : notes.entrySet()) {
            to.append('\n').append(CellText.oneLine(note.getKey())).append('\n');
            for (String line : note.getValue().split("\n", 0)) {
                to.append(("  " + CellText.oneLine(line)).stripTrailing()).append('\n');
            }
        }
    }
}
