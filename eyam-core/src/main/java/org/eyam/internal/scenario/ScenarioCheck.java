package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eyam.error.InputException;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.NamedScenario;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Refuses a scenario that would not do what its line says, since its report would show no difference and give no reason. */
final class ScenarioCheck {
    private static final String FROM_START = "leave out its `from`, so that it holds from the start";
    private static final String NOT_IN_FORECAST = "compare whole runs with `simulate --scenarios --draws`";

    private final FlatModel model;
    /** All that is evaluated as a run goes. */
    private final List<Expr> running;
    /** The lags, fixed stays and interpolations among that. */
    private final List<Expr> settled;

    private final ParsedModel parsed;

    /** @param shown what the job evaluates besides the model and its observations */
    ScenarioCheck(ParsedModel parsed, List<Expr> shown) {
        this.parsed = parsed;
        model = parsed.model();
        running = model.expressions();
        running.addAll(shown);
        model.observations().forEach(one -> running.addAll(one.distribution().args()));
        settled = Expr.nodes(running).stream()
                .filter(node -> List.of(Operator.LAG, Operator.STAY, Operator.INTERPOLATE)
                        .contains(node.op()))
                .toList();
    }

    /** For runs from the start. */
    void inRuns(int line, Scenario baseline) {
        NamedScenario scenario = parsed.scenarios.written().get(line);
        Event event = parsed.scenarios.events().get(line);
        if (!scenario.timed()) {
            readsNoDraw(line, baseline);
            return;
        }
        double time = event.trigger().evaluate(baseline.parameters());
        if (time < baseline.startTime()) {
            throw new InputException(
                    event.place(),
                    "the scenario `" + scenario.name() + "` begins at time " + Numbers.brief(time)
                            + ", before the model starts at " + Numbers.brief(baseline.startTime())
                            + "; start the model earlier, or " + FROM_START);
        }
        changesDuringARun(line, FROM_START);
    }

    /** For a forecast, in which every scenario is an event. */
    void inForecast(int line) {
        NamedScenario scenario = parsed.scenarios.written().get(line);
        if (!scenario.timed()
                && scenario.change().assignments().stream()
                        .anyMatch(one -> one.target().op() == Operator.STATE)) {
            throw new InputException(
                    scenario.change().place(),
                    "a forecast goes on from the data, so the scenario `" + scenario.name()
                            + "` cannot set a starting size; give it a time with `from`");
        }
        changesDuringARun(line, NOT_IN_FORECAST);
    }

    private void readsNoDraw(int line, Scenario baseline) {
        NamedScenario scenario = parsed.scenarios.written().get(line);
        for (Expr node : Expr.nodes(parsed.scenarios.values().get(line))) {
            if (node.op() == Operator.STATE
                    && model.states().get(node.index()).start().isRandom()
                    && !baseline.isStartSet(node.index())) {
                throw new InputException(
                        scenario.change().place(),
                        "the scenario `" + scenario.name()
                                + "` reads a starting size that each run draws; write `scenario "
                                + scenario.name() + " from " + Numbers.brief(baseline.startTime())
                                + ": ...`, which acts after the draw");
            }
        }
    }

    private void changesDuringARun(int line, String mend) {
        Event event = parsed.scenarios.events().get(line);
        for (Event.Assignment assignment : event.assignments()) {
            String fixed = assignment.target().op() == Operator.PARAM
                    ? settledBy(assignment.target().index())
                    : null;
            if (fixed != null) {
                throw new InputException(
                        event.place(),
                        "the scenario `" + parsed.scenarios.names().get(line) + "` sets `"
                                + model.parameters()
                                        .get(assignment.target().index())
                                        .name() + "` during a run, but "
                                + fixed + " is settled at the start; " + mend);
            }
        }
    }

    /** What a parameter decides once and for all, or null. */
    private @Nullable String settledBy(int parameter) {
        for (Expr node : settled) {
            boolean curve = node.op() == Operator.INTERPOLATE;
            if (model.parametersRead(node.args().subList(1, curve ? Interpolation.FIRST_KNOT : 2))
                    .get(parameter)) {
                return curve ? "the span of `interpolate`" : FixedDelays.what(node.op());
            }
        }
        List<Expr> times = new ArrayList<>();
        for (Event event : model.events()) {
            if (event.kind() != Event.Kind.WHEN) {
                times.addAll(List.of(event.trigger(), Objects.requireNonNullElse(event.from(), Expr.ZERO)));
            }
        }
        if (model.parametersRead(times).get(parameter)) {
            return "the time of an `at` or an `every` (unlike that of `when t >= ...`)";
        }
        List<Expr> starts = model.states().stream().map(State::start).toList();
        return model.parametersRead(starts).get(parameter)
                        && !model.parametersRead(running).get(parameter)
                ? "the starting size that it gives"
                : null;
    }
}
