package org.eyam.cli;

import java.util.ArrayList;
import java.util.List;
import org.eyam.Exact;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.error.InputException;
import org.eyam.report.Report;

/** {@code eyam exact}. */
final class ExactCommand extends ReportCommand {
    private record Question(String name, String summary, String example) {}

    private static final List<Question> QUESTIONS = List.of(
            new Question("transient", "The law at each output time.", "sir --of I --out law.png"),
            new Question("final", "The law once the chain is absorbed, such as an epidemic's size.", "sir --of R"),
            new Question("stationary", "The law in the long run, from this start.", "sis --of I"),
            new Question("quasi-stationary", "The law in the long run, given no absorption yet.", "sis --of I"),
            new Question("hitting", "The chance that a condition comes to hold, and when.", "sir --when \"I >= 30\""));

    private final Option question = argument(
                    "QUESTION", "transient, final, stationary, quasi-stationary or hitting. Each has its own --help.")
            .oneOf(QUESTIONS.stream().map(Question::name).toArray(String[]::new));
    private final ModelArgument model = new ModelArgument(this);
    private final Option of = option("--of", "EXPR", "The quantity whose law is wanted, such as I.");
    private final Option when = option("--when", "CONDITION", "For hitting: what is to happen, such as \"I >= 30\".");
    private final Option method =
            option("--method", "M", "ssa (default), dtmc or chain-binomial.").oneOf("ssa", "dtmc", "chain-binomial");
    private final Option dt = option("--dt", "H", "The step of dtmc and chain-binomial.");
    private final TimeOptions times = new TimeOptions(this);
    private final Option error = option("--error", "E", "The most probability that may be lost (default: 1e-9).");
    private final Option maxStates = option("--max-states", "N", "Refuse a chain larger than this (default: 2e7).");

    ExactCommand() {
        super(
                "Compute probabilities exactly, without sampling.",
                QUESTIONS.stream().map(ExactCommand::example).toArray(String[]::new));
    }

    private static String example(Question asked) {
        return "eyam exact " + asked.name() + " " + asked.example();
    }

    @Override
    String help(List<String> words) {
        for (Question asked : QUESTIONS) {
            if (words.indexOf(asked.name()) == 1) {
                boolean hitting = asked.name().equals("hitting");
                List<Option> taken = new ArrayList<>(options());
                taken.removeAll(List.of(question, hitting ? of : when));
                if (!hitting && !asked.name().equals("transient")) {
                    taken.removeAll(List.of(times.until, times.every, times.times));
                }
                return new Syntax("exact " + asked.name(), taken).help(asked.summary(), List.of(example(asked)));
            }
        }
        return super.help(words);
    }

    @Override
    Report report() {
        String asked = question.choice();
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
