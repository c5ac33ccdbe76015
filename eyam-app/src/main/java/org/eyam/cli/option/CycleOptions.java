package org.eyam.cli.option;

import static org.eyam.internal.option.OptionDescription.flag;
import static org.eyam.internal.option.OptionDescription.single;

import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;

/** The options for cycles and periodic forcing. */
public final class CycleOptions {
    public static final OptionDescription CYCLES = flag(
                    "--cycles", "Find the cycles (periodic orbits), with their periods and Floquet multipliers.")
            .inWorkbench("Cycles");
    public static final OptionDescription FORCING = single(
                    "--forcing", ValueType.NUMBER, "P", "The period with which the rates repeat, as with the seasons.")
            .inWorkbench("Forcing period");
    public static final OptionDescription STROBE = single(
                    "--strobe",
                    ValueType.EXPRESSION,
                    "EXPR",
                    "Sample an expression once in each period of --forcing, as a diagram of period doubling and chaos.")
            .inWorkbench("Sample once a period");
    public static final OptionDescription AFTER = single(
                    "--after", ValueType.TIME, "T", "The time or date of the first sample of --strobe.")
            .withDefaultRule("halfway to the end")
            .inWorkbench("After");

    private CycleOptions() {}
}
