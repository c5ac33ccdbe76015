package org.eyam.cli.common;

import org.eyam.Simulation;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.jspecify.annotations.Nullable;

/** {@code --quantiles}, and for a command that has them, the options that choose scenarios. */
public final class SummaryOptions {
    private final Option quantiles;
    private final @Nullable Option all;
    private final @Nullable Option some;

    public SummaryOptions(Command command, boolean scenarios) {
        all = scenarios ? command.option(Options.SCENARIOS) : null;
        some = scenarios ? command.option(Options.SCENARIO) : null;
        quantiles = command.option(Options.QUANTILES);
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
