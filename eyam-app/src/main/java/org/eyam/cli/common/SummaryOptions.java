package org.eyam.cli.common;

import org.eyam.Simulation;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.internal.option.OptionDescription;
import org.jspecify.annotations.Nullable;

/** {@code --quantiles}, and for a command that has them, the options that choose scenarios. */
public final class SummaryOptions {
    private final Option quantiles;
    private final @Nullable Option all;
    private final @Nullable Option some;

    public SummaryOptions(Command command, boolean scenarios, OptionDescription... own) {
        OwnMeanings meanings = new OwnMeanings(command, own);
        all = scenarios ? meanings.option(Options.SCENARIOS) : null;
        some = scenarios ? meanings.option(Options.SCENARIO) : null;
        quantiles = meanings.option(Options.QUANTILES);
    }

    public boolean hasScenarios() {
        return all != null && some != null && (all.given() || some.given());
    }

    public Simulation apply(Simulation runs) {
        Simulation job = runs;
        if (all != null && some != null && hasScenarios()) {
            all.excludes(some);
            job = job.scenarios(some.texts().toArray(new String[0]));
        }
        return !quantiles.given()
                ? job
                : quantiles.text().strip().equals("hub") ? job.hubQuantiles() : job.quantiles(quantiles.numbers());
    }
}
