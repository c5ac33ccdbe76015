package org.eyam.internal.sbml.write;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** The lists of an SBML model as they fill, with the ids of all that expressions refer to. */
final class SbmlLists {
    final Ids ids = new Ids();
    final MathWriter math;
    final List<String> species = new ArrayList<>();
    final List<String> reactions = new ArrayList<>();
    final List<String> events = new ArrayList<>();

    private final List<String> parameters = new ArrayList<>();
    private final List<String> initialAssignments = new ArrayList<>();
    private final List<String> rules = new ArrayList<>();
    private final List<String> parameterIds = new ArrayList<>();
    private final List<String> stateIds = new ArrayList<>();

    /** By the name of the {@code let}. */
    private final Map<String, String> letIds = new HashMap<>();

    private final Deque<Map.Entry<String, Expr>> promised = new ArrayDeque<>();

    SbmlLists(Scenario scenario) {
        FlatModel model = scenario.model();
        scenario.names().forEach(ids::reserve);
        model.states().forEach(state -> ids.reserve(state.name()));
        model.lets().forEach(let -> ids.reserve(let.name()));
        model.parameters().forEach(parameter -> parameterIds.add(ids.own(parameter.name())));
        model.states().forEach(state -> stateIds.add(ids.own(state.name())));
        model.lets().forEach(let -> letIds.put(let.name(), ids.own(let.name())));
        math = new MathWriter(this::idOrNull, this::promise, scenario.startTime());
    }

    private @Nullable String idOrNull(Expr node) {
        return switch (node.op()) {
            case PARAM -> parameterIds.get(node.index());
            case STATE -> stateIds.get(node.index());
            case LET -> MathWriter.lacksAFunctionOf(node) ? null : letIds.get(node.name());
            default -> null;
        };
    }

    /** Of a parameter, a state or a {@code let}. */
    String id(Expr node) {
        return Objects.requireNonNull(idOrNull(node));
    }

    private String promise(Expr expr) {
        String id = ids.fresh("part_" + (parameters.size() + promised.size()));
        promised.add(Map.entry(id, expr));
        return id;
    }

    /** Adds a parameter that the model does not have, and returns what stands for it in expressions. */
    Expr helper(String name, Expr start, boolean constant) {
        parameterIds.add(ids.fresh(name));
        Expr helper = Expr.param(parameterIds.size() - 1);
        parameter(id(helper), "", start, constant);
        return helper;
    }

    void parameter(String id, String name, Expr start, boolean constant) {
        parameters.add(Xml.element(
                "parameter",
                List.of(),
                "id",
                id,
                "name",
                label(id, name),
                "value",
                start(id, start),
                "constant",
                String.valueOf(constant)));
    }

    /** A parameter that always equals an expression. */
    void formula(String id, String name, Expr value) {
        parameters.add(Xml.element("parameter", List.of(), "id", id, "name", label(id, name), "constant", "false"));
        rule("assignmentRule", id, value);
    }

    void rule(String kind, String id, Expr value) {
        rules.add(Xml.element(kind, List.of(math.value(value)), "variable", id));
    }

    /** The attribute for a starting value; one that is not a number becomes an initial assignment instead. */
    String start(String id, Expr start) {
        if (start.op() == Operator.NUMBER) {
            return Xml.number(start.value());
        }
        initialAssignments.add(Xml.element("initialAssignment", List.of(math.value(start)), "symbol", id));
        return "";
    }

    /** The name, where the id could not keep it. */
    static String label(String id, String name) {
        return id.equals(name) ? "" : name;
    }

    /** All the lists after the compartments. */
    List<String> lists() {
        while (!promised.isEmpty()) {
            Map.Entry<String, Expr> part = promised.remove();
            formula(part.getKey(), "", part.getValue());
        }
        return List.of(
                Xml.list("listOfSpecies", species),
                Xml.list("listOfParameters", parameters),
                Xml.list("listOfInitialAssignments", initialAssignments),
                Xml.list("listOfRules", rules),
                Xml.list("listOfReactions", reactions),
                Xml.list("listOfEvents", events));
    }
}
