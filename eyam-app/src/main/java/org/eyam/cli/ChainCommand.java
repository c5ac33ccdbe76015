package org.eyam.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.eyam.Chain;
import org.eyam.Method;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam chain}. */
final class ChainCommand extends ReportCommand {
    private final ModelArgument source =
            new ModelArgument(this, "FILE", "A square table of probabilities or rates, or a small model.");
    private final Option start = option("--start", "STATE", "Where the law starts (default: the first state).");
    private final Option steps = option("--steps", "N", "The law after each of N steps.");
    private final Option until = option("--until", "T", "The law up to this time.");
    private final Option every = option("--every", "D", "The time between rows of the law.");
    private final Option times = option("--times", "A,B,...", "The law at exactly these times.");
    private final Option path = option("--path", "A,B,...", "The probability of this path, given its first state.");
    private final Option method = option("--method", "M", "For a model: ssa (default), dtmc or chain-binomial.")
            .oneOf("ssa", "dtmc", "chain-binomial");
    private final Option dt = option("--dt", "H", "The step of dtmc and chain-binomial.");

    ChainCommand() {
        super(
                "Study a Markov chain from a table or a small model.",
                "eyam chain weather.csv --start dry --steps 7",
                "eyam chain sis --set S=3 --set I=1 --out chain.png");
    }

    @Override
    Report report() {
        Chain chain = isModel() ? ofModel() : ofTable();
        chain = start.given() ? chain.start(start.text()) : chain;
        chain = steps.given() ? chain.steps(steps.whole(0, 1L << 53)) : chain;
        chain = until.given() ? chain.until(until.number()) : chain;
        chain = every.given() ? chain.every(every.positive()) : chain;
        chain = times.given() ? chain.times(times.numbers()) : chain;
        return chain.path(path.list().toArray(new String[0])).run();
    }

    /** A name with no extension and no file is taken for that of a built-in model. */
    private boolean isModel() {
        String name = source.name().text().toLowerCase(Locale.ROOT);
        return name.endsWith(".eyam")
                || name.endsWith(".xml")
                || name.endsWith(".sbml")
                || !name.contains(".")
                        && (confinement() != null || !Files.exists(source.name().path()));
    }

    private Chain ofModel() {
        Method chosen = Method.named(method.text("ssa"));
        if (!method.choices().contains(chosen.toString())) {
            throw new InputException("`" + chosen + "` has no chain to study; use `ssa`, `dtmc` or `chain-binomial`");
        }
        if (chosen != Method.SSA && !dt.given()) {
            throw new InputException("`--method " + chosen + "` needs its step, as in `--dt 0.1`");
        }
        return !dt.given() ? Chain.of(source.load()) : Chain.of(source.load(), chosen, dt.positive());
    }

    private Chain ofTable() {
        for (Option option : List.of(source.set(), method, dt)) {
            if (option.given()) {
                throw new InputException("`" + option.name() + "` is for a model, and `"
                        + source.name().text() + "` is read as a table; leave it out");
            }
        }
        Folder only = confinement();
        return only == null
                ? Chain.read(input(source.name()))
                : Chain.read(only, source.name().text());
    }
}
