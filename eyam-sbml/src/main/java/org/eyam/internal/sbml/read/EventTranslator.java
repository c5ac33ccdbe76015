package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.Constraints;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.AbstractMathContainer;
import org.sbml.jsbml.Constraint;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.Trigger;

/** Turns events into {@code when} or {@code at}, with only the options that make a difference, and constraints into stops. */
final class EventTranslator {
    private final Document document;
    private final Symbols symbols;
    private final MathTranslator mathTranslator;
    private final List<Firing> firings = new ArrayList<>();
    private final List<Stop> stops = new ArrayList<>();

    /** An event that can do something; each value is of what the id means in SBML. */
    private record Firing(
            Event event,
            Formula condition,
            @Nullable Formula delay,
            @Nullable Formula priority,
            Map<DeclaredName, Formula> values) {}

    /** A constraint, with an empty message if it has none. */
    private record Stop(Formula condition, String message, Place place) {}

    EventTranslator(Document document, Symbols symbols, MathTranslator mathTranslator) {
        this.document = document;
        this.symbols = symbols;
        this.mathTranslator = mathTranslator;
    }

    void read() {
        for (Event event : document.model().getListOfEvents()) {
            Place place = document.place(event);
            Map<DeclaredName, Formula> values = new LinkedHashMap<>();
            for (EventAssignment assignment : event.getListOfEventAssignments()) {
                Formula value = read(assignment, place);
                if (value != null && values.put(symbols.get(assignment.getVariable(), place), value) != null) {
                    throw new InputException(
                            document.place(assignment),
                            "this event sets `" + assignment.getVariable() + "` twice; remove one");
                }
            }
            Formula condition = read(event.getTrigger(), place);
            Formula delay = read(event.getDelay(), place);
            Formula priority = read(event.getPriority(), place);
            if (condition != null && !values.isEmpty()) {
                firings.add(new Firing(
                        event, condition, delay != null && delay.isNumber(0) ? null : delay, priority, values));
            }
        }
        for (Constraint constraint : document.model().getListOfConstraints()) {
            Formula condition = read(constraint, document.place(constraint));
            if (condition != null) {
                String message = document.messages().getOrDefault(constraint.getMetaId(), "");
                stops.add(new Stop(condition, message.strip(), document.place(constraint)));
            }
        }
    }

    private @Nullable Formula read(@Nullable AbstractMathContainer part, Place place) {
        return part == null || !part.isSetMath() ? null : mathTranslator.read(part.getMath(), place);
    }

    void write(Lines lines) {
        // Priorities that are all different numbers say no more than the order of the lines.
        boolean ordered = firings.stream()
                        .mapToDouble(EventTranslator::rank)
                        .filter(rank -> !Double.isNaN(rank))
                        .distinct()
                        .count()
                == firings.size();
        if (ordered) {
            firings.sort(Comparator.comparingDouble(EventTranslator::rank).reversed());
        }
        Map<DeclaredName, Integer> setters = new HashMap<>();
        firings.forEach(
                firing -> firing.values().keySet().forEach(set -> setters.merge(set.target(), 1, Integer::sum)));
        for (Firing firing : firings) {
            List<String> assignments = new ArrayList<>();
            firing.values()
                    .forEach((set, value) -> assignments.add(
                            lines.text(set.target().reference()) + " = " + lines.text(set.fromSymbol(value))));
            Event event = firing.event();
            lines.add(
                    head(firing, ordered, needsTriggerValues(firing, setters), lines) + ": "
                            + String.join(", ", assignments),
                    event.isSetName() ? event.getName() : event.getId(),
                    document.place(event));
        }
        int number = 0;
        for (Stop stop : stops) {
            String message =
                    stop.message().isEmpty() ? lines.text(stop.condition()) + " does not hold" : stop.message();
            String name = ExpressionPrinter.name(Constraints.name(++number, message));
            lines.add("let " + name + " = " + lines.text(Formula.operator("not", stop.condition())), "", stop.place());
            lines.add("stop when " + name, "", stop.place());
        }
    }

    private static double rank(Firing firing) {
        Formula priority = firing.priority();
        return priority != null && priority.kind() == Formula.Kind.NUMBER ? priority.value() : Double.NaN;
    }

    private String head(Firing firing, boolean ordered, boolean triggerValues, Lines lines) {
        Trigger trigger = firing.event().getTrigger();
        Formula condition = firing.condition();
        Formula delay = firing.delay();
        Formula priority = ordered ? null : firing.priority();
        // A condition that the time has passed a later moment is false at the start, and never turns back.
        boolean timed = (condition.is(">=") || condition.is(">"))
                && condition.arg(0).kind() == Formula.Kind.TIME
                && condition.arg(1).value() > 0;
        if (timed && condition.is(">=") && delay == null && priority == null && !triggerValues) {
            return "at " + lines.text(condition.arg(1));
        }
        boolean fromStart = trigger.isSetInitialValue() && !trigger.getInitialValue();
        boolean cancellable =
                trigger.isSetPersistent() && !trigger.getPersistent() && (delay != null || firings.size() > 1);
        return "when " + lines.text(condition)
                + (delay == null ? "" : ", after " + lines.text(delay))
                + (priority == null ? "" : ", priority " + lines.text(priority))
                + (fromStart && !timed ? ", from start" : "")
                + (cancellable && !timed ? ", cancellable" : "")
                + (triggerValues ? ", trigger values" : "");
    }

    private boolean needsTriggerValues(Firing firing, Map<DeclaredName, Integer> setters) {
        Event event = firing.event();
        boolean needed = (!event.isSetUseValuesFromTriggerTime() || event.getUseValuesFromTriggerTime())
                && firing.values().values().stream().anyMatch(value -> mayChange(value, firing, setters));
        for (DeclaredName set : firing.values().keySet()) {
            if (needed
                    && (firing.delay() != null || firing.priority() != null)
                    && mayChange(set.fromSymbol(Formula.ONE), firing, setters)) {
                throw new InputException(
                        document.place(event),
                        "Eyam does not support setting the concentration of `" + set.name
                                + "` to a value from the trigger time, when its compartment can change before the event runs");
            }
        }
        return needed;
    }

    /** Whether a formula can change between an event's trigger and its assignments. */
    private boolean mayChange(Formula formula, Firing firing, Map<DeclaredName, Integer> setters) {
        for (DeclaredName read : symbols.reads(formula)) {
            // With a priority, an event can be triggered again before it has run.
            int own = firing.priority() == null && firing.values().containsKey(read) ? 1 : 0;
            if (firing.delay() != null ? read == null || read.changes() : setters.getOrDefault(read, 0) > own) {
                return true;
            }
        }
        return false;
    }
}
