package org.eyam.cli;

import java.util.List;
import org.eyam.Analysis;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam analyze}. */
final class AnalyzeCommand extends ReportCommand {
    private final ModelArgument model = new ModelArgument(this);
    private final Option infected =
            option("--infected", "I,E", "The infected states (default: found from the model's structure).");
    private final Option plane = option("--plane", "X,Y", "The two states of the phase plane.");
    private final Option potential =
            option("--potential", "X", "The state of the effective potential, for a model with one free state.");

    AnalyzeCommand() {
        super(
                "Find a model's conservation laws, equilibria, R0 and phase plane.",
                "eyam analyze seir",
                "eyam analyze lotka-volterra --out plane.png");
    }

    @Override
    Report report() {
        Analysis job = Analysis.of(model.load()).infected(infected.list().toArray(new String[0]));
        if (plane.given()) {
            List<String> axes = plane.list();
            if (axes.size() != 2) {
                throw new InputException("--plane takes two states, as in --plane S,I, not `" + plane.text() + "`");
            }
            job = job.plane(axes.get(0), axes.get(1));
        }
        return (potential.given() ? job.potential(potential.text()) : job).run();
    }
}
