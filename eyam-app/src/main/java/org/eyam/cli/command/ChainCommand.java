package org.eyam.cli.command;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.eyam.Chain;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Report;

/** {@code eyam chain}. */
final class ChainCommand extends ReportCommand {
    private final ModelArgument source = new ModelArgument(
            this,
            OptionDescription.of(
                    "FILE",
                    OptionDescription.Kind.ARGUMENT,
                    ValueType.MODEL_OR_TABLE,
                    "FILE",
                    "A transition matrix, a generator matrix or a small model."),
            ModelArgument.START
                    .withValue(ValueType.TEXT, "STATE")
                    .withHelp("The initial state. For a model, a date here is the date of time 0.")
                    .withDefaultRule("the first state")
                    .inWorkbench("Initial state"));
    private final Option start = source.start;
    private final Option steps = option(Options.STEPS);
    private final Option until = option(
            Options.UNTIL.withHelp("Give the distribution up to this time.").withDefaultRule(""));
    private final Option every = option(Options.EVERY.withHelp("With --until, the time between the distributions."));
    private final Option times = option(
            Options.TIMES.withHelp("Give the distribution at exactly these times, instead of --until and --every."));
    private final Option path = option(Options.PATH);
    private final Option method = option(Options.CHAIN_METHOD.withDefaultRule("ssa for a model"));
    private final Option dt = option(Options.CHAIN_DT);

    ChainCommand() {
        super(
                "Find a Markov chain's classes, stationary distribution and absorption times.",
                "eyam chain weather.csv --start dry --steps 7",
                "eyam chain sis --set S=3 --set I=1 --out chain.png");
    }

    @Override
    public Report report() {
        Model model = isModel() ? source.load() : null;
        Chain chain = model != null ? ofModel(model) : ofTable();
        chain = start.given() && (model == null || !start.isDate()) ? chain.start(start.text()) : chain;
        chain = steps.given() ? chain.steps(steps.whole(0, 1L << 53)) : chain;
        chain = until.given()
                ? chain.until(model != null && until.isDate() ? model.time(until.date()) : until.number())
                : chain;
        chain = every.given() ? chain.every(every.positive()) : chain;
        chain = times.given()
                ? chain.times(
                        model != null && times.isDate()
                                ? Arrays.stream(times.dates())
                                        .mapToDouble(model::time)
                                        .toArray()
                                : times.numbers())
                : chain;
        return chain.path(path.list().toArray(new String[0])).run();
    }

    /** A name with no extension and no file is taken for that of a built-in model. */
    private boolean isModel() {
        String name = source.name.text().toLowerCase(Locale.ROOT);
        return name.endsWith(".eyam")
                || name.endsWith(".xml")
                || name.endsWith(".sbml")
                || !name.contains(".") && (allowedFolder() != null || !Files.exists(source.name.path()));
    }

    private Chain ofModel(Model model) {
        Method chosen = method.given() ? Method.named(method.text()) : Method.SSA;
        if (!chosen.hasExactDistribution()) {
            throw new InputException("`" + chosen + "` has no Markov chain to study; the methods that have one are "
                    + Spelling.list(method.description().allowed()));
        }
        if (chosen.needsStep() && !dt.given()) {
            throw new InputException("`--method " + chosen + "` needs its step, as in `--dt 0.1`");
        }
        return !dt.given() ? Chain.of(model) : Chain.of(model, chosen, dt.positive());
    }

    private Chain ofTable() {
        for (Option option : List.of(source.set, source.unit, method, dt)) {
            if (option.given()) {
                throw new InputException("`" + option.name() + "` is for a model, and `" + source.name.text()
                        + "` is read as a table; leave it out");
            }
        }
        Folder only = allowedFolder();
        return only == null ? Chain.read(input(source.name)) : Chain.read(only, source.name.text());
    }
}
