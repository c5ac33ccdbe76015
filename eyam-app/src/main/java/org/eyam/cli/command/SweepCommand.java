package org.eyam.cli.command;

import org.eyam.Model;
import org.eyam.Sweep;
import org.eyam.cli.common.GridAxis;
import org.eyam.cli.common.MethodOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ModelDataOptions;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.data.Data;
import org.eyam.report.Report;

/** {@code eyam sweep}. */
final class SweepCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final Option vary = option(Options.VARY);
    private final Option measure = option(Options.MEASURE);
    private final Option score = option(Options.SCORE);
    private final Option equilibria = option(Options.EQUILIBRIA);
    private final MethodOptions how = new MethodOptions(
            this, Options.METHOD, Options.RUNS.withDefaultRule("1000 at each point under a stochastic method"));
    private final ModelDataOptions data = new ModelDataOptions(this);
    private final SparkOptions spark = new SparkOptions(this);

    SweepCommand() {
        super(
                "Scan a grid of parameter values, or draw a bifurcation diagram.",
                "eyam sweep sir --vary beta=0.1..1:46 --measure 'max(I)' --out peak.png",
                "eyam sweep flu-1978 --vary beta=0.001..0.003:50 --vary gamma=0.3..0.6:50 --score",
                "eyam sweep sis --vary beta=0.01..0.2:100 --equilibria --out branches.png",
                "eyam sweep sir --vary beta=0.1..1:1000 --method ssa --measure 'max(I)' --spark spark://head:7077");
    }

    @Override
    public Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        measure.excludes(score);
        measure.excludes(equilibria);
        score.excludes(equilibria);
        data.need(score);
        Model loaded = argument.load();
        Data given = score.given() ? data.data(loaded) : null;
        Model model = given == null ? loaded : loaded.withCalendarOf(given);
        Sweep job = Sweep.of(
                how.simulation(model, progress()).measure(measure.texts().toArray(new String[0])));
        for (GridAxis axis : GridAxis.of(vary, model)) {
            job = axis.addTo(job);
        }
        if (given != null) {
            return job.score(given);
        }
        return equilibria.given() ? job.equilibria() : job.run();
    }
}
