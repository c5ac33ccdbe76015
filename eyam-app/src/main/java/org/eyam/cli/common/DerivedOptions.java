package org.eyam.cli.common;

import org.eyam.Simulation;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.internal.option.OptionDescription;

/** The options that say what {@code score} and {@code fit} derive, and how they summarise it. */
public final class DerivedOptions {
    private final Option show;
    private final Option measure;
    private final SummaryOptions summary;

    public DerivedOptions(Command command, boolean scenarios, OptionDescription... own) {
        OwnMeanings meanings = new OwnMeanings(command, own);
        show = meanings.option(Options.SHOW.withHelp(
                "Give this over time with its uncertainty, such as I or the reproduction number rt."));
        measure = meanings.option(
                Options.MEASURE.withHelp("Give this with its uncertainty, such as r0, 1/gamma or max(I)."));
        summary = new SummaryOptions(command, scenarios, own);
    }

    public Simulation apply(Simulation runs) {
        return summary.apply(runs)
                .show(show.texts().toArray(new String[0]))
                .measure(measure.texts().toArray(new String[0]));
    }
}
