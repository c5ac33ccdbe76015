package org.eyam.cli.command;

import java.util.List;
import org.eyam.Model;
import org.eyam.Sweep;
import org.eyam.cli.common.GridAxis;
import org.eyam.cli.common.MethodOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ModelDataOptions;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.option.CycleOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam sweep}. */
final class SweepCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final Option vary = option(Options.VARY);
    private final Option measure = option(Options.MEASURE);
    private final Option score = option(Options.SCORE);
    private final Option equilibria = option(Options.EQUILIBRIA);
    private final Option cycles =
            option(CycleOptions.CYCLES.withHelp("Follow the cycles (periodic orbits) as well as the equilibria."));
    private final Option forcing = option(CycleOptions.FORCING);
    private final Option strobe = option(CycleOptions.STROBE);
    private final Option after = option(CycleOptions.AFTER);
    private final MethodOptions how = new MethodOptions(
            this,
            Options.RUNS
                    .withHelp("The number of runs at each point.")
                    .withDefaultRule("1000 under a stochastic method"),
            Options.UNTIL.withHelp("The time or date up to which the measures are taken."),
            Options.EVERY
                    .withHelp("Has no effect, since a measure follows the whole trajectory.")
                    .withDefaultRule(""),
            Options.TIMES.withHelp("Take the measures up to the last of these times or dates."));
    private final ModelDataOptions data = new ModelDataOptions(this);
    private final SparkOptions spark = new SparkOptions(this);

    SweepCommand() {
        super(
                "Scan a grid of parameter values, or draw a bifurcation diagram.",
                "eyam sweep sir --vary beta=0.1..1:46 --measure 'max(I)' --out peak.png",
                "eyam sweep flu-1978 --vary beta=0.001..0.003:50 --vary gamma=0.3..0.6:50 --score",
                "eyam sweep sis --vary beta=0.01..0.2:100 --equilibria --out branches.png",
                "eyam sweep rosenzweig-macarthur --vary K=50..800:16 --cycles --out cycles.png",
                "eyam sweep seir-seasonal --vary amplitude=0..0.3:151 --strobe I --forcing 1 --after 200",
                "eyam sweep sir --vary beta=0.1..1:1000 --method ssa --measure 'max(I)' --spark spark://head:7077");
    }

    @Override
    public Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        measure.excludes(score);
        for (Option diagram : List.of(equilibria, cycles, strobe)) {
            measure.excludes(diagram);
            score.excludes(diagram);
        }
        strobe.excludes(equilibria);
        strobe.excludes(cycles);
        if (after.given() && !strobe.given()) {
            throw new InputException(
                    "`--after` is the time of the first sample of `--strobe`; give that too, or leave it out");
        }
        data.need(score);
        Model loaded = argument.load();
        Data given = score.given() ? data.data(loaded) : null;
        Model model = given == null ? loaded : loaded.withCalendarOf(given);
        Sweep job = Sweep.of(
                how.simulation(model, progress()).measure(measure.texts().toArray(new String[0])));
        for (GridAxis axis : GridAxis.of(vary, model)) {
            job = axis.addTo(job);
        }
        job = forcing.given() ? job.forcing(forcing.positive()) : job;
        if (given != null) {
            return job.score(given);
        }
        if (strobe.given()) {
            return after.given()
                    ? job.strobe(strobe.text(), after.isDate() ? model.time(after.date()) : after.number())
                    : job.strobe(strobe.text());
        }
        return cycles.given() ? job.cycles() : equilibria.given() ? job.equilibria() : job.run();
    }
}
