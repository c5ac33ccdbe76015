package org.eyam.cli.command;

import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.Backtest;
import org.eyam.cli.common.EstimationOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.ScoreOptions;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Dates;
import org.eyam.report.Report;

/** {@code eyam backtest}. */
final class BacktestCommand extends ReportCommand {
    private static final int MOST_STEPS = 1001;

    private final ModelArgument argument = new ModelArgument(this);
    private final Option origins = option(Options.ORIGINS);
    private final Option horizon = option(Options.HORIZON);
    private final EstimationOptions estimation = new EstimationOptions(
            this,
            Options.ESTIMATE.withHelp("The parameters and initial values to estimate afresh at each origin."),
            Options.CHECKPOINT.withHelp(
                    "Save the work of each origin in FILE.1, FILE.2 and so on, and resume from those."));
    private final ScoreOptions options = new ScoreOptions(
            this,
            Options.EVERY
                    .withHelp("Has no effect, since each forecast has the rows of the data that follow it.")
                    .withDefaultRule(""),
            Options.TIMES
                    .withHelp("Has no effect, since each forecast has the rows of the data that follow it.")
                    .withDefaultRule(""),
            Options.INFECTED
                    .withHelp("Has no effect, since a backtest gives no r0 or rt.")
                    .withDefaultRule(""));
    private final SparkOptions spark = new SparkOptions(this);

    BacktestCommand() {
        super(
                "Score a model's forecasts against the data that came after them.",
                "eyam backtest flu-1978 --estimate beta,gamma --origins 6..10:2 --horizon 3 --seed 1 --out fans.png");
    }

    @Override
    public Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        Backtest job = Backtest.of(estimation.fit(options.score(argument.load(), progress(), runs -> runs)));
        job = horizon.given() ? job.horizon(horizon.positive()) : job;
        if (!origins.given()) {
            return job.run();
        }
        if (origins.text().contains("..")) {
            return ranged(job).run();
        }
        return (origins.isDate() ? job.origins(origins.dates()) : job.origins(origins.numbers())).run();
    }

    /** Between dates, the step is in days. */
    private Backtest ranged(Backtest job) {
        String[] parts = origins.text().strip().split("\\s*(\\.\\.|:)\\s*", -1);
        double step = parts.length == 3 ? origins.number(parts[2]) : Double.NaN;
        boolean dated = Dates.looksIso(parts[0]);
        if (!(step > 0) || dated && step != Math.rint(step)) {
            throw new InputException(
                    "--origins takes a range with a positive step, as in 30..58:7 or 2024-01-06..2024-03-02:7, not `"
                            + origins.text() + "`");
        }
        if (dated) {
            LocalDate last = origins.date(parts[1]);
            return job.origins(Stream.iterate(
                            origins.date(parts[0]),
                            date -> !date.isAfter(last),
                            date -> date.plusDays((long) Math.min(step, 1e7)))
                    .limit(MOST_STEPS)
                    .toArray(LocalDate[]::new));
        }
        double first = origins.number(parts[0]);
        double last = origins.number(parts[1]);
        return job.origins(IntStream.range(0, MOST_STEPS)
                .mapToDouble(k -> first + k * step)
                .filter(time -> time <= last + 1e-9 * step)
                .toArray());
    }
}
