package org.eyam.cli.command;

import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.cli.common.GridAxis;
import org.eyam.cli.common.MethodOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.common.SummaryOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.internal.language.Vocabulary;
import org.eyam.report.Report;

/** {@code eyam simulate}. */
final class SimulateCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);
    private final MethodOptions how = new MethodOptions(this, Options.METHOD, Options.RUNS);
    private final Option show = option(Options.SHOW);
    private final Option measure = option(Options.MEASURE.withHelp(
            "Take one number from each run's whole trajectory, such as max(I). The measures are "
                    + String.join(", ", Vocabulary.measures()) + "."));
    private final SummaryOptions summary = new SummaryOptions(this, true);
    private final Option vary =
            option(Options.VARY.withHelp("Make a scenario of each value, as in beta=0.3,0.5 or beta=0.1..0.5:5."));
    private final Option draws = option(Options.PARAMETER_DRAWS);
    private final Option observe = option(Options.OBSERVE);
    private final Option paths = option(Options.PATHS);
    private final Option smooth = option(Options.SMOOTH);
    private final SparkOptions spark = new SparkOptions(this);
    private final Option folder = option(Options.OUT_FOLDER);

    SimulateCommand() {
        super(
                "Solve a model's ODEs, or simulate stochastic trajectories.",
                "eyam simulate sir --set beta=0.8 --out sir.png",
                "eyam simulate sir --vary beta=0.3,0.4 --show I --measure 'max(I)' --out peaks.png",
                "eyam simulate sir --method ssa --runs 1e4 --measure 'max(I)' --seed 1");
    }

    @Override
    public Report report() {
        if (folder.given() && !(paths.given() && spark.given())) {
            throw new InputException(
                    "`--out-folder` is where a cluster writes every run, so it needs both --paths and --spark;"
                            + " on one machine, use `--paths --out FILE.csv`");
        }
        if (folder.given() && (summary.hasScenarios() || vary.given() || draws.given())) {
            throw new InputException(
                    "a cluster does not write the runs of scenarios or of --draws; use `--paths --out FILE.csv`");
        }
        return spark.run(folder.given() ? folder.text() : null, this::job);
    }

    private Report job() {
        Model loaded = model.load();
        Simulation job = summary.apply(how.simulation(loaded, progress()))
                .show(show.texts().toArray(new String[0]))
                .measure(measure.texts().toArray(new String[0]));
        for (GridAxis axis : GridAxis.of(vary, loaded)) {
            job = axis.addTo(job);
        }
        if (draws.given()) {
            job = draws.text().equals("prior") ? job.priorDraws() : job.draws(readDraws(draws));
        }
        job = observe.given() ? job.observe() : job;
        job = paths.given() ? job.paths() : job;
        return (smooth.given() ? job.smooth(smooth.smallCount()) : job).run();
    }
}
