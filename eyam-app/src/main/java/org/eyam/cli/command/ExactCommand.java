package org.eyam.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.eyam.Exact;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.TimeOptions;
import org.eyam.cli.option.CommandDescription;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.report.Report;

/** {@code eyam exact}. */
final class ExactCommand extends ReportCommand {
    private record Question(String name, String title, String summary, String example) {}

    private static final List<Question> QUESTIONS = List.of(
            new Question(
                    "transient",
                    "Distribution over time",
                    "Solve the master equation for the distribution at each time.",
                    "sir --of I --out infected.png"),
            new Question(
                    "final",
                    "Final distribution",
                    "Find the distribution at absorption, such as an epidemic's final size.",
                    "sir --of R"),
            new Question(
                    "stationary",
                    "Stationary distribution",
                    "Find the distribution in the long run, from the model's initial state.",
                    "sis --of I"),
            new Question(
                    "quasi-stationary",
                    "Quasi-stationary distribution",
                    "Find the distribution in the long run, given no extinction yet.",
                    "sis --of I"),
            new Question(
                    "hitting",
                    "Hitting probability and time",
                    "Find the probability that a condition is ever met, and the first passage time.",
                    "sir --when \"I >= 30\""));

    private final Option question = option(OptionDescription.of(
                    "QUESTION",
                    OptionDescription.Kind.ARGUMENT,
                    ValueType.CHOICE,
                    "QUESTION",
                    "What to compute. Each question has its own --help.")
            .withChoices(QUESTIONS.stream()
                    .map(asked -> asked.name() + "=" + asked.title())
                    .toArray(String[]::new))
            .inWorkbench("Question"));
    private final ModelArgument model = new ModelArgument(this);
    private final Option of = option(Options.OF);
    private final Option when = option(Options.WHEN);
    private final Option method = option(Options.CHAIN_METHOD);
    private final Option dt = option(Options.CHAIN_DT);
    private final TimeOptions times = new TimeOptions(
            this,
            Options.UNTIL.withHelp("For transient and hitting, the last time or date."),
            Options.EVERY.withHelp("For transient and hitting, the time between rows."),
            Options.TIMES.withHelp("For transient and hitting, give rows at exactly these times or dates."));
    private final Option error = option(Options.ERROR);
    private final Option maxStates = option(Options.MAX_STATES);

    ExactCommand() {
        super(
                "Compute exact probabilities from the master equation, without sampling.",
                QUESTIONS.stream().map(ExactCommand::example).toArray(String[]::new));
    }

    private static String example(Question asked) {
        return "eyam exact " + asked.name() + " " + asked.example();
    }

    @Override
    protected List<CommandDescription> subcommands() {
        List<CommandDescription> all = new ArrayList<>();
        for (Question asked : QUESTIONS) {
            boolean hitting = asked.name().equals("hitting");
            List<Option> taken = new ArrayList<>(options());
            taken.removeAll(List.of(question, hitting ? of : when));
            if (!hitting && !asked.name().equals("transient")) {
                taken.removeAll(List.of(times.until, times.every, times.times));
            }
            all.add(new CommandDescription(
                    "exact " + asked.name(),
                    asked.summary(),
                    List.of(example(asked)),
                    taken.stream().map(Option::description).toList(),
                    List.of()));
        }
        return all;
    }

    @Override
    public Report report() {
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
        exact = times.until.isDate()
                ? exact.until(times.until.date())
                : times.until.given() ? exact.until(times.until.number()) : exact;
        exact = times.every.given() ? exact.every(times.every.positive()) : exact;
        exact = times.times.isDate()
                ? exact.dates(times.times.dates())
                : times.times.given() ? exact.times(times.times.numbers()) : exact;
        exact = error.given() ? exact.error(error.positive()) : exact;
        return maxStates.given() ? exact.maxStates(maxStates.count()) : exact;
    }

    private String quantity(Model loaded) {
        List<String> states = loaded.states();
        if (!of.given() && states.size() > 1) {
            throw new InputException("say which quantity's distribution is wanted, as in `--of " + states.get(1) + "`");
        }
        return of.given() ? of.text() : states.get(0);
    }
}
