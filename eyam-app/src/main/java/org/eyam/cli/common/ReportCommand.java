package org.eyam.cli.common;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.cli.terminal.ProgressLine;
import org.eyam.cli.terminal.ShellCommandLine;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.InputException;
import org.eyam.files.Format;
import org.eyam.files.Rendering;
import org.eyam.files.Reports;
import org.eyam.internal.disk.WholeFile;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** A command that makes a report, which is printed and written as {@code --format}, {@code --table} and {@code --out} say. */
public abstract class ReportCommand extends Command {
    private final Option format = option(Options.FORMAT);
    private final Option table = option(Options.TABLE);
    private final Option out;
    private final RenderingOptions figures;
    private final List<String> ownExtensions;
    private Progress progress = Progress.NONE;

    public ReportCommand(String summary, String... examples) {
        this(List.of(), summary, examples);
    }

    /** @param ownExtensions further extensions for {@code --out}, such as ".eyam", which {@link #ownFile} fills */
    public ReportCommand(List<String> ownExtensions, String summary, String... examples) {
        super(summary, examples);
        this.ownExtensions = ownExtensions;
        out = option(Options.OUT.withHelp(
                "Also write this file. Its extension is " + extensions().replace(".", "") + "."));
        figures = new RenderingOptions(this);
    }

    /** Does the job. */
    public abstract Report report();

    /** Does the job for someone who follows its progress. */
    public final Report reportTo(Progress listener) {
        figures.check();
        progress = listener;
        return report();
    }

    /** A report as {@code --table} and the options for figures choose to write it. */
    public final Rendering rendering(Report report) {
        return figures.apply(table.given() ? Reports.of(report).table(table.text()) : Reports.of(report));
    }

    /** The text of a file with one of the command's own extensions. It is asked for after {@link #report}. */
    public String ownFile(Path file) {
        throw new IllegalStateException("nothing writes " + file);
    }

    /** What to print in place of the report unless CSV, JSON or a table is asked for, if anything. */
    public @Nullable String plainAnswer() {
        return null;
    }

    /** Where the job tells how far it has got. */
    public final Progress progress() {
        return progress;
    }

    @Override
    public final List<Path> outputs() {
        return out.texts().stream().map(out::path).toList();
    }

    /** Refuses an output that cannot be written as it is asked for, or that would overwrite what the job has read. */
    public final void checkOutputs() {
        for (Path file : outputs()) {
            checkExtension(file);
            WholeFile.check(file);
        }
        figures.check();
        protectAgain();
    }

    @Override
    public final void run(List<String> words, Terminal terminal) throws IOException {
        Format printed = printed(terminal);
        List<Path> files = outputs();
        checkOutputs();
        if (!figures.given().isEmpty() && files.stream().noneMatch(ReportCommand::hasFigures)) {
            terminal.printError("warning: " + figures.given().get(0)
                    + " has no effect, since no figure is written; add one, as in --out figure.png");
        }
        try (ProgressLine line = new ProgressLine(terminal)) {
            progress = line;
            Report report = report();
            Object drawnSeed = ShellCommandLine.drawnSeed(words, report);
            try {
                Rendering rendering = rendering(report);
                if (!files.isEmpty()) {
                    // Rows and figures may be worked out only now, so progress is still shown.
                    writeOutputs(rendering.command(ShellCommandLine.command(words, drawnSeed)));
                }
                line.clear();
                print(rendering, printed, terminal);
            } finally {
                line.clear();
                for (String warning : report.warnings()) {
                    terminal.printError("warning: " + warning);
                }
                if (drawnSeed != null && printed == Format.CSV) {
                    terminal.printError(
                            "seed " + drawnSeed + " was drawn; `--seed " + drawnSeed + "` repeats this result");
                }
            }
        }
    }

    private void print(Rendering rendering, Format printed, Terminal terminal) throws IOException {
        String plain = format.given() && printed != Format.TEXT || table.given() ? null : plainAnswer();
        if (plain == null) {
            rendering.write(printed, terminal.out());
        } else {
            terminal.print(plain);
        }
    }

    private Format printed(Terminal terminal) {
        if (!format.given()) {
            return terminal.outIsScreen() ? Format.TEXT : Format.CSV;
        }
        if (List.of("svg", "png", "pdf", "html").contains(format.text())) {
            throw new InputException("`--format` is for what is printed; use `--out FILE." + format.text() + "`");
        }
        return format.constant(Format.class);
    }

    /** Writes the files of {@code --out}. */
    public final void writeOutputs(Rendering rendering) {
        // Figures go first: if they cannot be drawn as asked, nothing is written at all.
        List<Path> order = new ArrayList<>(outputs());
        order.sort(Comparator.comparing((Path file) -> !hasFigures(file))
                .thenComparing(file -> extension(file).equals(".html")));
        for (Path file : order) {
            if (ownExtensions.contains(extension(file))) {
                byte[] text = ownFile(file).getBytes(StandardCharsets.UTF_8);
                WholeFile.write(file, stream -> stream.write(text));
            } else {
                rendering.write(file);
            }
        }
    }

    private void checkExtension(Path file) {
        try {
            if (!ownExtensions.contains(extension(file))) {
                Format.of(file);
            }
        } catch (InputException unknown) {
            throw new InputException("cannot tell what to write to `" + file + "`; end its name in " + extensions());
        }
    }

    private String extensions() {
        return String.join(", ", ownExtensions)
                + (ownExtensions.isEmpty() ? "" : ", ")
                + ".csv, .json, .svg, .png, .pdf or .html";
    }

    private static boolean hasFigures(Path file) {
        return List.of(".svg", ".png", ".pdf", ".html").contains(extension(file));
    }

    private static String extension(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.substring(Math.max(0, name.lastIndexOf('.')));
    }
}
