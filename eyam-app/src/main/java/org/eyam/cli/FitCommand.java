package org.eyam.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.eyam.Fit;
import org.eyam.Model;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** {@code eyam fit}. */
final class FitCommand extends ReportCommand {
    private final ModelArgument argument = new ModelArgument(this);
    private final Option estimate = repeatable("--estimate", "A,B", "The parameters and starting sizes to estimate.");
    private final Option by = option(
            "--by",
            "squares|likelihood|posterior",
            "The criterion (default: likelihood if there is one, else squares).");
    private final Option forecast =
            option("--forecast", "T", "Forecast up to time T, or with +D for that long beyond the data.");
    private final Option starts = option("--starts", "N", "How many starts (default: 8; up to 2 if stochastic).");
    private final Option chains = option("--chains", "N", "How many chains a posterior has (default: 4).");
    private final Option draws = option("--draws", "N", "How many draws each keeps (default: until they have mixed).");
    private final Option checkpoint =
            option("--checkpoint", "FILE", "Keep the work in this file, and go on from it if it is there.");
    private final ScoreOptions options = new ScoreOptions(this);
    private @Nullable Supplier<Model> fitted;

    FitCommand() {
        super(
                List.of(".eyam"),
                "Estimate parameters from data, with intervals and a forecast.",
                "eyam fit flu-1978 --estimate beta,gamma --out fit.html --out fitted.eyam",
                "eyam fit flu-1978 --estimate beta,gamma --to 9 --forecast +5",
                "eyam fit eyam-1666 --estimate beta,gamma --method ssa --by posterior");
    }

    @Override
    Report report() {
        Fit job = Fit.of(options.score(argument.load(), progress()))
                .estimate(estimate.list().toArray(new String[0]));
        if (by.given()) {
            job = job.by(by.constant(Fit.Criterion.class));
        }
        if (forecast.given()) {
            job = forecast.text().startsWith("+")
                    ? job.forecastAhead(forecast.number())
                    : job.forecast(forecast.number());
        }
        job = starts.given() ? job.starts(starts.smallCount()) : job;
        job = chains.given() ? job.chains(chains.smallCount()) : job;
        job = draws.given() ? job.draws(draws.smallCount()) : job;
        Fit fit = checkpoint.given() ? job.checkpoint(checkpointFile()) : job;
        Report report = fit.run();
        fitted = () -> fit.model(report);
        return report;
    }

    private Path checkpointFile() {
        Path file = WholeFile.check(checkpoint.path());
        for (Path output : outputs()) {
            if (WholeFile.check(output).equals(file)) {
                throw new InputException("`--out " + output + "` would overwrite the checkpoint; choose another name");
            }
        }
        return checkpoint.path();
    }

    @Override
    String ownFile(Path file) {
        Model model = Objects.requireNonNull(fitted).get();
        Path data = options.dataFile();
        return data == null ? model.textAt(file) : model.textAt(file, data);
    }
}
