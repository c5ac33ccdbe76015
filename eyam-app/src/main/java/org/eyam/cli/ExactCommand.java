package org.eyam.cli;

import java.util.List;
import org.eyam.Exact;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam exact}. */
final class ExactCommand extends ReportCommand {
    private final Option question = argument("QUESTION", "transient, final, stationary, quasi-stationary or hitting.");
    private final ModelArgument model = new ModelArgument(this);
    private final Option of = option("--of", "EXPR", "The quantity whose law is wanted, such as I.");
    private final Option when = option("--when", "CONDITION", "For hitting: what is to happen, such as \"I >= 30\".");
    private final Option method = option("--method", "M", "ssa (default), dtmc or chain-binomial.");
    private final Option dt = option("--dt", "H", "The step of dtmc and chain-binomial.");
    private final TimeOptions times = new TimeOptions(this);
    private final Option error = option("--error", "E", "The most probability that may be lost (default: 1e-9).");
    private final Option maxStates = option("--max-states", "N", "Refuse a chain larger than this (default: 2e7).");

    ExactCommand() {
        super(
                "Compute probabilities exactly, without sampling.",
                "eyam exact transient sir --of I --out law.png",
                "eyam exact final sir --of R",
                "eyam exact quasi-stationary sis --of I",
                "eyam exact hitting sir --when \"I >= 30\"");
    }

    @Override
    Report report() {
        String asked = question.choice("transient", "final", "stationary", "quasi-stationary", "hitting");
        boolean hitting = asked.equals("hitting");
        if (hitting ? of.given() || !when.given() : when.given()) {
            throw new InputException(
                    hitting
                            ? "`exact hitting` takes a condition and no --of, as in `--when \"I == 0\"`"
                            : "`--when` belongs to `exact hitting`; `exact " + asked + "` takes `--of`");
        }
        Model loaded = model.load();
        Exact exact = settings(Exact.of(loaded).progress(progress()));
        return switch (asked) {
            case "transient" -> of.given() ? exact.transientLaw(of.text()) : exact.transientLaw();
            case "final" -> exact.finalLaw(quantity(loaded));
            case "stationary" -> exact.stationaryLaw(quantity(loaded));
            case "quasi-stationary" -> exact.quasiStationaryLaw(quantity(loaded));
            default -> exact.hitting(when.text());
        };
    }

    private Exact settings(Exact job) {
        times.check();
        Exact exact = method.given() ? job.method(Method.named(method.text())) : job;
        exact = dt.given() ? exact.dt(dt.positive()) : exact;
        exact = times.until.given() ? exact.until(times.until.number()) : exact;
        exact = times.every.given() ? exact.every(times.every.positive()) : exact;
        exact = times.times.given() ? exact.times(times.times.numbers()) : exact;
        exact = error.given() ? exact.error(error.positive()) : exact;
        return maxStates.given() ? exact.maxStates(maxStates.count()) : exact;
    }

    private String quantity(Model loaded) {
        List<String> states = loaded.states();
        if (!of.given() && states.size() > 1) {
            throw new InputException("say whose law is wanted, as in `--of " + states.get(1) + "`");
        }
        return of.text(states.get(0));
    }
}
