package org.eyam.cli;

import java.nio.file.Path;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The options that set a model against data, which {@code score} and {@code fit} share. */
final class ScoreOptions {
    private final MethodOptions how;
    private final Option likelihood;
    private final Option particles;
    private final ModelDataOptions data;

    ScoreOptions(Command command) {
        how = new MethodOptions(command, "ode", "10000, or fewer if they are long");
        likelihood = command.option(
                "--likelihood", "exact|particle", "For a stochastic method (default: exact if the chain is small).");
        particles = command.option("--particles", "N", "Use a particle filter with so many (default: 10000 to score).");
        data = new ModelDataOptions(command);
    }

    Score score(Model model, Progress progress) {
        Score job = Score.of(how.simulation(model, progress));
        if (likelihood.given()) {
            job = job.likelihood(likelihood.constant(Score.Likelihood.class));
        }
        job = particles.given() ? job.particles(particles.smallCount()) : job;
        return job.data(data.data(model));
    }

    /** The file that {@code --data} names, if it does. */
    @Nullable
    Path dataFile() {
        return data.file();
    }
}
