package org.eyam.internal.sbml.write;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Writes events and stops. SBML has only conditions, and orders events only by priority. */
final class EventWriter {
    /** Beside a model's own priorities, the events that have none come below this. */
    private static final double UNRANKED = -1e9;

    private final FlatModel model;
    private final SbmlLists parts;
    private final Expr start;

    /** A parameter that is 1 until a stop, if the model has one. */
    private final @Nullable Expr running;

    EventWriter(Scenario scenario, SbmlLists parts) {
        this.model = scenario.model();
        this.parts = parts;
        this.start = Expr.number(scenario.startTime());
        this.running = model.stops().isEmpty() ? null : parts.helper("running", Expr.ONE, false);
    }

    /** A rate, which is zero once the run has stopped. */
    Expr untilStop(Expr rate) {
        return running == null ? rate : Expr.of(Operator.IF, running, rate, Expr.ZERO);
    }

    void write() {
        boolean ranked =
                model.events().stream().anyMatch(event -> event.options().priority() != null);
        double rank = ranked ? UNRANKED : model.events().size();
        for (Event event : model.events()) {
            List<Event.Assignment> assignments = new ArrayList<>(event.assignments());
            Expr condition = switch (event.kind()) {
                case WHEN -> event.options().once() ? once(event, assignments) : event.trigger();
                case AT -> at(event.trigger());
                case EVERY -> every(event, assignments);
            };
            Event.Options options = event.options();
            Expr priority = options.priority() != null
                            || model.events().size() + model.stops().size() == 1
                    ? options.priority()
                    : Expr.number(rank);
            rank--;
            add(
                    "event",
                    running == null ? condition : Expr.of(Operator.AND, condition, running),
                    assignments,
                    new Event.Options(
                            options.delay(),
                            priority,
                            options.fromStart() || event.kind() != Event.Kind.WHEN,
                            options.cancellable(),
                            options.triggerValues(),
                            false));
        }
        if (running != null) {
            // A stop waits for the events of its moment, one of which may lift it.
            Expr condition = model.stops().stream()
                    .reduce((a, b) -> Expr.of(Operator.OR, a, b))
                    .orElseThrow();
            add(
                    "stop",
                    condition,
                    List.of(new Event.Assignment(running, Expr.ZERO)),
                    new Event.Options(
                            null, model.events().isEmpty() ? null : Expr.number(rank), true, true, false, false));
        }
    }

    /** A flag keeps the condition false once the event is spent. */
    private Expr once(Event event, List<Event.Assignment> assignments) {
        Expr spent = parts.helper("fired", Expr.ZERO, false);
        Expr condition = Expr.of(Operator.AND, event.trigger(), Expr.of(Operator.EQ, spent, Expr.ZERO));
        Event.Assignment spend = new Event.Assignment(spent, Expr.ONE);
        Event.Options options = event.options();
        if (options.cancellable() || options.delay() == null && model.events().size() == 1) {
            assignments.add(spend);
        } else {
            // While it waits to run it could be triggered again, so an event that comes before all others sets the
            // flag.
            Expr first = Expr.number(-UNRANKED + parts.events.size());
            add(
                    "once",
                    condition,
                    List.of(spend),
                    new Event.Options(null, first, options.fromStart(), false, false, false));
        }
        return condition;
    }

    /** An event's times are settled at the start, whatever happens to their parameters. */
    private Expr settled(String name, Expr time) {
        return time.op() == Operator.NUMBER ? time : parts.helper(name, time, true);
    }

    private Expr at(Expr when) {
        Expr time = settled("event_time", when);
        Expr reached = Expr.of(Operator.GE, Expr.TIME, time);
        return time.op() == Operator.NUMBER && time.value() >= start.value()
                ? reached
                : Expr.of(Operator.AND, reached, Expr.of(Operator.GE, time, start));
    }

    /** The event counts its periods, and so moves its own condition on. */
    private Expr every(Event event, List<Event.Assignment> assignments) {
        Expr period = settled("period", event.trigger());
        Expr from = event.from();
        Expr first = from == null ? Algebra.plus(start, period) : settled("first_time", from);
        Expr missed = from == null
                ? Expr.ZERO
                : Expr.of(
                        Operator.MAX,
                        Expr.ZERO,
                        Expr.of(Operator.CEIL, Algebra.over(Algebra.minus(start, first), period)));
        Expr periods = parts.helper(
                "periods", missed.uses(Operator.PARAM) ? missed : Expr.number(missed.evaluate(new double[0])), false);
        assignments.add(new Event.Assignment(periods, Expr.of(Operator.ADD, periods, Expr.ONE)));
        return Expr.of(Operator.GE, Expr.TIME, Algebra.plus(first, Algebra.times(periods, period)));
    }

    private void add(String name, Expr condition, List<Event.Assignment> assignments, Event.Options options) {
        List<String> children = new ArrayList<>();
        children.add(Xml.element(
                "trigger",
                List.of(parts.math.condition(condition)),
                "initialValue",
                String.valueOf(!options.fromStart()),
                "persistent",
                String.valueOf(!options.cancellable())));
        if (options.priority() != null) {
            children.add(Xml.element("priority", List.of(parts.math.value(options.priority()))));
        }
        if (options.delay() != null) {
            children.add(Xml.element("delay", List.of(parts.math.value(options.delay()))));
        }
        List<String> items = new ArrayList<>();
        for (Event.Assignment assignment : assignments) {
            items.add(Xml.element(
                    "eventAssignment",
                    List.of(parts.math.value(assignment.value())),
                    "variable",
                    parts.id(assignment.target())));
        }
        children.add(Xml.list("listOfEventAssignments", items));
        parts.events.add(Xml.element(
                "event",
                children,
                "id",
                parts.ids.fresh(name + "_" + (parts.events.size() + 1)),
                "useValuesFromTriggerTime",
                String.valueOf(options.triggerValues())));
    }
}
