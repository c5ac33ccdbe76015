package org.eyam.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.eyam.Fit;
import org.eyam.Model;
import org.eyam.cli.common.DerivedOptions;
import org.eyam.cli.common.EstimationOptions;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.ScoreOptions;
import org.eyam.cli.common.SparkOptions;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** {@code eyam fit}. */
final class FitCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final EstimationOptions estimation = new EstimationOptions(this);
    private final Option forecast = option(Options.FORECAST);
    private final Option reference = option(Options.REFERENCE_DATE);
    private final DerivedOptions derived = new DerivedOptions(
            this,
            true,
            Options.SCENARIOS.withHelp("Make the forecast under each of the model's scenarios too."),
            Options.SCENARIO.withHelp("Make the forecast under this scenario too."),
            Options.QUANTILES.withHelp(
                    "Add the table quantiles, of the forecast, at these levels. The word hub means the forecast hubs' 23."));
    private final ScoreOptions options = new ScoreOptions(
            this,
            Options.EVERY.withHelp("The time between the forecast's rows.").withDefaultRule("that of the data"),
            Options.TIMES.withHelp("Give the forecast's rows at exactly these times or dates."));
    private final SparkOptions spark = new SparkOptions(this);
    private @Nullable Supplier<Model> fitted;

    FitCommand() {
        super(
                List.of(".eyam"),
                "Calibrate a model to data, with confidence intervals and a forecast.",
                "eyam fit flu-1978 --estimate beta,gamma --out fit.html --out fitted.eyam",
                "eyam fit flu-1978 --estimate beta,gamma --to 9 --forecast +5",
                "eyam fit flu-1978 --estimate beta,gamma --measure r0 --show rt --table measures",
                "eyam fit eyam-1666 --estimate beta,gamma --method ssa --by posterior");
    }

    @Override
    public Report report() {
        return spark.run(this::job);
    }

    private Report job() {
        Fit job = estimation.fit(options.score(argument.load(), progress(), derived::apply));
        if (forecast.given()) {
            job = forecast.isDate()
                    ? job.forecast(forecast.date())
                    : forecast.text().startsWith("+")
                            ? job.forecastAhead(forecast.number())
                            : job.forecast(forecast.number());
        }
        Fit fit = reference.given() ? job.referenceDate(reference.date()) : job;
        Report report = fit.run();
        fitted = () -> fit.model(report);
        return report;
    }

    @Override
    public String ownFile(Path file) {
        return Objects.requireNonNull(fitted).get().textAt(file);
    }
}
