package org.eyam.cli.common;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.internal.option.OptionDescription;
import org.eyam.report.Progress;

/** The options that set a model against data, which {@code score} and {@code fit} share. */
public final class ScoreOptions {
    private final MethodOptions how;

    private final Option likelihood;
    private final Option particles;
    private final ModelDataOptions data;

    /** @param own those of its options to which the command gives a help or a default of its own */
    public ScoreOptions(Command command, OptionDescription... own) {
        Stream<OptionDescription> shared = Stream.of(
                Options.METHOD.withHelp(
                        "The method that runs the model. A stochastic one counts the chance in the process too."),
                Options.RUNS
                        .withHelp("How many runs of a stochastic method give its fitted values and squared errors.")
                        .withDefaultRule("10000, or fewer if they are long"),
                Options.UNTIL
                        .withHelp("Leave out the data after this time or date.")
                        .withDefaultRule("all are used"));
        how = new MethodOptions(command, Stream.concat(Stream.of(own), shared).toArray(OptionDescription[]::new));
        likelihood = command.option(Options.LIKELIHOOD);
        particles = new OwnMeanings(command, own).option(Options.PARTICLES.withDefaultRule("enough for the data"));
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
