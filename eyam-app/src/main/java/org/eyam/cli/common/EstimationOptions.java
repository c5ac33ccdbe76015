package org.eyam.cli.common;

import java.nio.file.Path;
import org.eyam.Fit;
import org.eyam.Score;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.option.OptionDescription;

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

    public EstimationOptions(Command command, OptionDescription... own) {
        OwnMeanings meanings = new OwnMeanings(command, own);
        this.command = command;
        estimate = meanings.option(Options.ESTIMATE);
        by = meanings.option(Options.BY);
        intervals = meanings.option(Options.INTERVALS);
        sampler = meanings.option(Options.SAMPLER);
        starts = meanings.option(Options.STARTS);
        passes = meanings.option(Options.PASSES);
        chains = meanings.option(Options.CHAINS);
        draws = meanings.option(Options.DRAWS);
        checkpoint = meanings.option(Options.CHECKPOINT);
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
