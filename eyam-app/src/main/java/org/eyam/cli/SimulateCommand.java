package org.eyam.cli;

import org.eyam.Simulation;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam simulate}. */
final class SimulateCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);
    private final MethodOptions how = new MethodOptions(this, "ode", "1");
    private final Option show =
            repeatable("--show", "EXPR", "Report this instead of the states, such as I/N or count(infection).");
    private final Option measure = repeatable(
            "--measure",
            "M",
            "A measure over each run's path: final, max, min, time_of_max, average, first_time, time_in or total.");
    private final Option paths = flag("--paths", "Give every row of every run.");
    private final Option smooth = option("--smooth", "ROWS", "Take a centred moving average over so many rows.");
    private final SparkOptions spark = new SparkOptions(this);
    private final Option folder = option(
            "--out-folder", "FOLDER", "With --paths and --spark: a new folder in which the executors write the rows.");

    SimulateCommand() {
        super(
                "Run a model, once or many times.",
                "eyam simulate sir --set beta=0.8 --out sir.png",
                "eyam simulate sir --method ssa --runs 1e4 --measure 'max(I)' --seed 1");
    }

    @Override
    Report report() {
        if (folder.given() && !(paths.given() && spark.given())) {
            throw new InputException(
                    "`--out-folder` is where a cluster writes every run, so it needs both --paths and --spark;"
                            + " on one machine, use `--paths --out FILE.csv`");
        }
        return spark.run(folder.given() ? folder.text() : null, this::job);
    }

    private Report job() {
        Simulation job = how.simulation(model.load(), progress())
                .show(show.texts().toArray(new String[0]))
                .measure(measure.texts().toArray(new String[0]));
        job = paths.given() ? job.paths() : job;
        return (smooth.given() ? job.smooth(smooth.smallCount()) : job).run();
    }
}
