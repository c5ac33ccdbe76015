package org.eyam.internal.files.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A whole report as JSON, with one row of a table to a line. */
public final class Json {
    private Json() {}

    public static void write(Report report, OutputStream out) throws IOException {
        Utf8Sink sink = new Utf8Sink(out);
        StringBuilder to = sink.text;
        to.append("{\n  \"values\": ");
        object(report.values(), to);
        to.append(",\n  \"tables\": {");
        String separator = "\n    ";
        for (Table table : report.tables()) {
            string(table.name(), to.append(separator));
            to.append(": ");
            rows(table, sink);
            separator = ",\n    ";
        }
        to.append(report.tables().isEmpty() ? "}" : "\n  }").append(",\n  \"warnings\": [");
        separator = "";
        for (String warning : report.warnings()) {
            string(warning, to.append(separator));
            separator = ", ";
        }
        if (report.notes().isEmpty()) {
            to.append(']');
        } else {
            object(report.notes(), to.append("],\n  \"notes\": "));
        }
        List<String> figures = Figure.namesIn(report);
        for (int i = 0; i < figures.size(); i++) {
            string(figures.get(i), to.append(i == 0 ? ",\n  \"figures\": [" : ", "));
        }
        to.append(figures.isEmpty() ? "" : "]");
        object(report.provenance(), to.append(",\n  \"run\": "));
        to.append("\n}\n");
        sink.flush();
    }

    private static void rows(Table table, Utf8Sink sink) throws IOException {
        String[] keys = new String[table.columns().size()];
        for (int i = 0; i < keys.length; i++) {
            StringBuilder key = new StringBuilder(i == 0 ? "" : ", ");
            string(table.columns().get(i), key);
            keys[i] = key.append(": ").toString();
        }
        StringBuilder to = sink.text.append('[');
        boolean any = false;
        for (List<@Nullable Object> row : table) {
            to.append(any ? ",\n      {" : "\n      {");
            for (int i = 0; i < keys.length; i++) {
                value(row.get(i), to.append(keys[i]));
            }
            to.append('}');
            any = true;
            sink.flushIfFull();
        }
        to.append(any ? "\n    ]" : "]");
    }

    private static void object(Map<String, ? extends @Nullable Object> members, StringBuilder to) {
        to.append('{');
        String separator = "";
        for (Map.Entry<String, ? extends @Nullable Object> member : members.entrySet()) {
            string(member.getKey(), to.append(separator));
            value(member.getValue(), to.append(": "));
            separator = ", ";
        }
        to.append('}');
    }

    private static void value(@Nullable Object value, StringBuilder to) {
        if (value instanceof Double number) {
            if (number.isNaN()) {
                to.append("null");
            } else if (number.isInfinite()) {
                string(number.toString(), to);
            } else {
                Decimals.append(to, number);
            }
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            to.append(value);
        } else {
            string(value.toString(), to);
        }
    }

    private static void string(String text, StringBuilder to) {
        to.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                to.append('\\').append(c);
            } else if (c == '\n') {
                to.append("\\n");
            } else if (c < ' ') {
                to.append(c < 16 ? "\\u000" : "\\u00").append(Integer.toHexString(c));
            } else {
                to.append(c);
            }
        }
        to.append('"');
    }
}
