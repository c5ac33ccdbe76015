package org.eyam.files;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.eyam.internal.files.figure.Svg;
import org.eyam.report.Figure;
import org.eyam.report.Report;

/**
 * Writes reports.
 *
 * <pre>{@code
 * Reports.write(report, Path.of("report.html"));
 * Reports.of(report).table("summary").write(Format.CSV, System.out);
 * }</pre>
 */
public final class Reports {
    private Reports() {}

    /** Writes a file, as {@link Rendering#write(Path)} does. */
    public static void write(Report report, Path file) {
        of(report).write(file);
    }

    /** The report, ready to be written in any format. */
    public static Rendering of(Report report) {
        return new Rendering(report, null, "", new AtomicReference<>());
    }

    /** One figure as an {@code svg} element, which can be saved as a file or put in a page. */
    public static String svg(Figure figure) {
        // The ids follow from the drawing itself, so that different figures can share a page.
        String mark = Integer.toHexString(Svg.of(List.of(figure), "").text().hashCode());
        return Svg.of(List.of(figure), "f" + mark + "-").text();
    }
}
