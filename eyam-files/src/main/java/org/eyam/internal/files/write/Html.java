package org.eyam.internal.files.write;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.files.figure.Sheet;
import org.eyam.internal.files.figure.Svg;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A report as one page that needs no other file and runs no script. */
public final class Html {
    private static final int ROWS = 120;
    private static final int MOST_FIGURES = 48;

    /** A drawing wider than this takes the whole width of the page. */
    private static final int WIDE = 760;

    private final StringBuilder to;

    private Html(StringBuilder to) {
        this.to = to;
    }

    /** @param command the command that reproduces the report, or an empty text */
    public static void write(Report report, Sheet figures, String command, OutputStream out) throws IOException {
        Utf8Sink sink = new Utf8Sink(out);
        Html page = new Html(sink.text);
        page.head(report);
        for (String warning : report.warnings()) {
            page.to
                    .append("<p class=\"warning\"><b>Warning:</b> ")
                    .append(escape(warning).replaceAll("`([^`]+)`", "<code>$1</code>"))
                    .append("</p>\n");
        }
        Table estimates = report.tables().stream()
                .filter(table -> table.name().equals("estimates"))
                .findFirst()
                .orElse(null);
        int leading = estimates == null ? 0 : Math.min(1, figures.figures().size());
        if (estimates != null) {
            page.table(estimates, "Estimates");
            page.figures(figures, 0, leading);
        }
        page.values(report.values());
        page.figures(figures, leading, figures.figures().size());
        report.notes().forEach((heading, text) -> page.block(heading, text, ""));
        for (Table table : report.tables()) {
            if (table != estimates) {
                page.table(table, "Table <code>" + escape(table.name()) + "</code>");
            }
            sink.flushIfFull();
        }
        page.block("Model", report.modelText(), "");
        page.block("Command", command, " class=\"command\"");
        page.to
                .append("<footer>Made by Eyam ")
                .append(Report.version())
                .append("</footer>\n</main>\n</body>\n</html>\n");
        sink.flush();
    }

    private void head(Report report) throws IOException {
        String style;
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            style = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        to.append("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                """);
        String title = escape(report.title());
        to.append("<title>" + title + "</title>\n<style>\n" + style + "</style>\n</head>\n<body>\n<main>\n");
        to.append("<header><h1>" + title + "</h1><p>" + escape(CellText.provenance(report)) + "</p></header>\n");
    }

    private void values(Map<String, @Nullable Object> values) {
        if (!values.isEmpty()) {
            to.append("<dl>\n");
            values.forEach((name, value) -> to.append(value instanceof String ? "<div class=\"words\">" : "<div>")
                    .append("<dt>" + escape(name) + "</dt><dd>" + escape(CellText.value(value)) + "</dd></div>\n"));
            to.append("</dl>\n");
        }
    }

    private void figures(Sheet sheet, int from, int end) {
        if (from == end) {
            return;
        }
        if (from == 0 && !sheet.heading().isEmpty()) {
            to.append("<h2>" + escape(sheet.heading()) + "</h2>\n");
        }
        to.append("<div class=\"figures\">\n");
        for (int i = from; i < Math.min(end, MOST_FIGURES); i++) {
            Svg drawing = Svg.of(sheet.only(i), "f" + i + "-");
            to.append(drawing.width() > WIDE ? "<figure class=\"wide\"" : "<figure")
                    .append(" style=\"--width: " + drawing.width() + "px\">\n")
                    .append(drawing.text())
                    .append("</figure>\n");
        }
        to.append("</div>\n");
        if (end > MOST_FIGURES) {
            to.append("<p class=\"aside\">The first " + MOST_FIGURES + " of " + end + " figures.</p>\n");
        }
    }

    private void block(String heading, String text, String attributes) {
        if (!text.isBlank()) {
            to.append("<h2>" + escape(heading) + "</h2>\n<pre tabindex=\"0\"" + attributes + ">");
            to.append(escape(text.stripTrailing())).append("</pre>\n");
        }
    }

    /** @param heading in HTML */
    private void table(Table table, String heading) {
        TableExcerpt excerpt = TableExcerpt.of(table, ROWS);
        to.append("<h2>" + heading + "</h2>\n");
        if (excerpt.rows().isEmpty()) {
            to.append("<p class=\"aside\">No rows.</p>\n");
            return;
        }
        if (!excerpt.caption().isEmpty()) {
            to.append("<p class=\"aside\">Showing " + excerpt.caption() + "; CSV and JSON have all.</p>\n");
        }
        int width = excerpt.columns().size();
        String[] kinds = new String[width];
        to.append("<div class=\"table\" tabindex=\"0\"><table>\n<thead><tr>");
        for (int column = 0; column < width; column++) {
            kinds[column] = excerpt.numeric(column) ? ">" : " class=\"words\">";
            to.append("<th" + kinds[column] + escape(excerpt.columns().get(column)) + "</th>");
        }
        to.append("</tr></thead>\n<tbody>\n");
        for (int row = 0; row < excerpt.rows().size(); row++) {
            to.append("<tr>");
            for (int column = 0; column < width; column++) {
                int digits = CellText.digits(excerpt.columns().get(column), CellText.DIGITS);
                to.append("<td" + kinds[column])
                        .append(escape(CellText.show(excerpt.rows().get(row).get(column), digits)))
                        .append("</td>");
            }
            to.append("</tr>\n");
            if (row + 1 == excerpt.gap()) {
                to.append("<tr><td class=\"words\" colspan=\"" + width + "\">⋮</td></tr>\n");
            }
        }
        to.append("</tbody></table></div>\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
