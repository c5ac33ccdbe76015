package org.eyam.cli.common;

import java.util.function.UnaryOperator;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.report.Progress;

/** The options that set a model against data, which {@code score} and {@code fit} share. */
public final class ScoreOptions {
    private final MethodOptions how;

    private final Option likelihood;
    private final Option particles;
    private final ModelDataOptions data;

    public ScoreOptions(Command command) {
        how = new MethodOptions(
                command, Options.METHOD, Options.RUNS.withDefaultRule("10000, or fewer if they are long"));
        likelihood = command.option(Options.LIKELIHOOD);
        particles = command.option(Options.PARTICLES);
        data = new ModelDataOptions(command);
    }

    /** @param more adds a command's own settings to the runs */
    public Score score(Model model, Progress progress, UnaryOperator<Simulation> more) {
        Score job = Score.of(more.apply(how.simulation(model, progress)));
        if (likelihood.given()) {
            job = job.likelihood(likelihood.constant(Score.Likelihood.class));
        }
        job = particles.given() ? job.particles(particles.smallCount()) : job;
        return job.data(data.data(model));
    }
}
