package org.eyam.files;

import java.nio.file.Path;
import org.eyam.internal.files.figure.FigureChoices;
import org.eyam.internal.files.read.DrawsReader;
import org.eyam.report.Report;
import org.eyam.report.Table;

/**
 * Writes reports as text, CSV, JSON, pictures and pages.
 *
 * <pre>{@code
 * Report report = Simulation.of(Model.load("sir")).method(Method.SSA).runs(100).run();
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
        return new Rendering(report, null, "", new FigureChoices());
    }

    /** Draws of parameters for {@link org.eyam.Simulation#draws}, from a posterior's JSON or from a table such as Stan's. */
    public static Table readDraws(Path file) {
        return DrawsReader.read(file);
    }
}
