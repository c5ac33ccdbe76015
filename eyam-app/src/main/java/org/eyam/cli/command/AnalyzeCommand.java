package org.eyam.cli.command;

import java.util.List;
import org.eyam.Analysis;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.option.CycleOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam analyze}. */
final class AnalyzeCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);
    private final Option infected = option(Options.INFECTED);
    private final Option plane = option(Options.PLANE);
    private final Option potential = option(Options.POTENTIAL);
    private final Option cycles = option(CycleOptions.CYCLES);
    private final Option forcing = option(CycleOptions.FORCING);

    AnalyzeCommand() {
        super(
                "Find the reproduction number R0, the steady states, the cycles and the phase plane.",
                "eyam analyze seir",
                "eyam analyze lotka-volterra --out plane.png",
                "eyam analyze seir-seasonal --forcing 1 --cycles");
    }

    @Override
    public Report report() {
        Analysis job = Analysis.of(model.load()).infected(infected.list().toArray(new String[0]));
        if (plane.given()) {
            List<String> axes = plane.list();
            if (axes.size() != 2) {
                throw new InputException("--plane takes two states, as in --plane S,I, not `" + plane.text() + "`");
            }
            job = job.plane(axes.get(0), axes.get(1));
        }
        job = cycles.given() ? job.cycles() : job;
        job = forcing.given() ? job.forcing(forcing.positive()) : job;
        return (potential.given() ? job.potential(potential.text()) : job).run();
    }
}
