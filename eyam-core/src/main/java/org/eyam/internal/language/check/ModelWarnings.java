package org.eyam.internal.language.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.expand.SymbolTable;
import org.eyam.internal.language.expand.Variable;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Numbers;

/** Finds what is allowed but probably not meant. */
public final class ModelWarnings {
    private final Map<Long, String> found = new TreeMap<>();

    private ModelWarnings() {}

    /** At most one for each statement, in the order of the text. The scenario is of the model before {@link ErlangStages}. */
    public static List<String> of(SourceText source, SymbolTable names, Set<String> used, Scenario scenario) {
        ModelWarnings warnings = new ModelWarnings();
        // SBML must declare a compartment, and names what is only there to be shown.
        if (source.origins.isEmpty()) {
            warnings.unused(source, names, used, scenario.model());
        }
        warnings.sources(scenario.model());
        warnings.values(scenario);
        return new ArrayList<>(warnings.found.values());
    }

    private static long key(Place place) {
        return (long) place.line() << 32 | place.column();
    }

    private void add(Place place, String message) {
        found.putIfAbsent(key(place), place + ": " + message);
    }

    private void unused(SourceText source, SymbolTable names, Set<String> used, FlatModel model) {
        for (Statements.Dimension dimension : names.dimensions.values()) {
            if (!used.contains(dimension.name())) {
                add(source.place(dimension.span()), "the dimension `" + dimension.name() + "` is never used");
            }
        }
        for (Variable variable : names.variables.values()) {
            boolean state = variable.role == Statements.Role.STATE;
            if (!used.contains(variable.name) && !(state && model.transitions().isEmpty())) {
                add(
                        source.place(variable.span()),
                        "`" + variable.name + "` is never used" + (state ? ", so it keeps its starting size" : ""));
            }
        }
    }

    private void sources(FlatModel model) {
        for (Transition transition : model.transitions()) {
            for (Transition.Term change : transition.changes()) {
                if (change.count() < 0
                        && !found.containsKey(key(transition.place()))
                        && !reads(transition.rate(), change.state())) {
                    String name = model.states().get(change.state()).name();
                    add(
                            transition.place(),
                            "the rate of `" + transition.name() + "` ignores its source `" + name
                                    + "`; a rate counts all events per unit of time, so for a rate per member multiply by `"
                                    + name + "`");
                }
            }
        }
    }

    /** Searches the nearest nodes first, since a source is seldom deep in a long sum that many rates share. */
    private static boolean reads(Expr rate, int state) {
        Deque<Expr> queue = new ArrayDeque<>(List.of(rate));
        Set<Expr> seen = new HashSet<>();
        while (!queue.isEmpty()) {
            Expr node = queue.remove();
            if (node.op() == Operator.STATE && node.index() == state) {
                return true;
            }
            if (node.uses(Operator.STATE) && seen.add(node)) {
                queue.addAll(node.args());
            }
        }
        return false;
    }

    private void values(Scenario scenario) {
        double[] values = scenario.parameters();
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = scenario.model().parameters().get(i);
            Range range = parameter.range();
            if (range != null
                    && (values[i] < range.from().evaluate(values)
                            || values[i] > range.to().evaluate(values))) {
                add(
                        parameter.place(),
                        "`" + parameter.name() + "` is " + Numbers.brief(values[i]) + ", outside its own range");
            }
        }
        for (Observation observation : scenario.model().observations()) {
            Observation.Datum single = observation.single();
            if (single != null && single.time() < scenario.startTime()) {
                add(observation.place(), "this observation comes before the start time");
            }
        }
        for (Event event : scenario.model().events()) {
            if (event.kind() == Event.Kind.AT && event.trigger().evaluate(values) < scenario.startTime()) {
                add(event.place(), "this event comes before the start time");
            }
        }
    }
}
