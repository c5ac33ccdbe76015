package org.eyam.cli.common;

import java.util.function.Supplier;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.cli.terminal.ProgressLine;
import org.eyam.internal.cluster.SparkService;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** The option that moves a job to a Spark cluster. */
public final class SparkOptions {
    private final ReportCommand command;
    private final Option master;

    public SparkOptions(ReportCommand command) {
        this.command = command;
        master = command.option(Options.SPARK);
    }

    public boolean given() {
        return master.given();
    }

    /** Does a job where the user asked. */
    public Report run(Supplier<Report> job) {
        return run(null, job);
    }

    /** The same, with a folder in which executors write the table {@code paths}. */
    public Report run(@Nullable String pathsFolder, Supplier<Report> job) {
        return given() ? SparkService.find().run(master.text(), pathsFolder, this::warn, job) : job.get();
    }

    /** Not through the report, whose bytes must not depend on where it was made. */
    private void warn(String text) {
        if (command.progress() instanceof ProgressLine line) {
            line.print("warning: " + text);
        } else {
            System.err.print("warning: " + text + "\n");
        }
    }
}
