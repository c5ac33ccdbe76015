package org.eyam.cli.common;

import java.nio.file.Path;
import org.eyam.Fit;
import org.eyam.Score;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;

/** The options that say what is estimated and how, which {@code fit} and {@code backtest} share. */
public final class EstimationOptions {
    private final Command command;
    private final Option estimate;
    private final Option by;
    private final Option intervals;
    private final Option sampler;
    private final Option starts;
    private final Option passes;
    private final Option chains;
    private final Option draws;
    private final Option checkpoint;

    public EstimationOptions(Command command) {
        this.command = command;
        estimate = command.option(Options.ESTIMATE);
        by = command.option(Options.BY);
        intervals = command.option(Options.INTERVALS);
        sampler = command.option(Options.SAMPLER);
        starts = command.option(Options.STARTS);
        passes = command.option(Options.PASSES);
        chains = command.option(Options.CHAINS);
        draws = command.option(Options.DRAWS);
        checkpoint = command.option(Options.CHECKPOINT);
    }

    public Fit fit(Score score) {
        Fit job = Fit.of(score).estimate(estimate.list().toArray(new String[0]));
        job = by.given() ? job.by(by.constant(Fit.Criterion.class)) : job;
        job = starts.given() ? job.starts(starts.smallCount()) : job;
        job = passes.given() ? job.passes(passes.smallCount()) : job;
        job = intervals.given() ? job.intervals(intervals.constant(Fit.Intervals.class)) : job;
        job = sampler.given() ? job.sampler(sampler.constant(Fit.Sampler.class)) : job;
        job = chains.given() ? job.chains(chains.smallCount()) : job;
        job = draws.given() ? job.draws(draws.smallCount()) : job;
        return checkpoint.given() ? job.checkpoint(checkpointFile()) : job;
    }

    private Path checkpointFile() {
        Path file = WholeFile.check(checkpoint.path());
        for (Path output : command.outputs()) {
            if (WholeFile.check(output).equals(file)) {
                throw new InputException("`--out " + output + "` would overwrite the checkpoint; choose another name");
            }
        }
        return checkpoint.path();
    }
}
