package org.eyam.internal.dynamics;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;

/**
 * The parameters that change with some names of a scenario, as compiled formulas of the names' values. It spares building
 * a {@link Scenario} where the values change often. Immutable.
 */
public final class VaryingParameters {
    /** The indices of the named parameters, and of those that are defined from them. */
    public final int[] indices;

    /** Their values, with those of the names as its slots. */
    public final Formulas values;

    private final FlatModel model;
    private final BitSet varying = new BitSet();

    /** @param scenario one in which all the names are set */
    public VaryingParameters(Scenario scenario, List<String> names) {
        model = scenario.model();
        Map<Integer, Expr> found = new LinkedHashMap<>();
        Rewriter substitution =
                new Rewriter(node -> node.op() == Operator.PARAM ? found.getOrDefault(node.index(), node) : node);
        for (int index : scenario.parameterOrder()) {
            Parameter parameter = model.parameters().get(index);
            Expr value = scenario.isSet(index)
                    ? names.contains(parameter.name()) ? Expr.state(names.indexOf(parameter.name())) : Expr.ZERO
                    : substitution.apply(parameter.value());
            if (value.uses(Operator.STATE)) {
                found.put(index, value);
                varying.set(index);
            }
        }
        indices = found.keySet().stream().mapToInt(Integer::intValue).toArray();
        values = Formulas.of(List.copyOf(found.values()));
    }

    /** Whether the start of a run moves with them. */
    public boolean moveStart() {
        Range span = model.time();
        return span != null && areReadBy(List.of(span.from()));
    }

    /**
     * Whether runs that differ in them still have the same breaks, times of events and curves through knots, and so can
     * take their steps together.
     */
    public boolean keepRunsInStep(TimeDependence timeline, List<Expr> shown) {
        List<Expr> read = model.expressions();
        read.addAll(shown);
        List<Expr> shared = Expr.nodes(read);
        shared.removeIf(node -> node.op() != Operator.INTERPOLATE);
        for (Event event : model.events()) {
            shared.add(event.kind() == Event.Kind.WHEN ? Expr.ZERO : event.trigger());
            shared.add(Objects.requireNonNullElse(event.from(), Expr.ZERO));
        }
        return !moveStart() && !timeline.breaksDependOn(varying) && !areReadBy(shared);
    }

    /** Whether they act at the start alone, through the starting sizes. */
    public boolean areInitial(List<Expr> shown) {
        List<Expr> read = model.expressions();
        read.addAll(shown);
        model.events().forEach(event -> read.add(Objects.requireNonNullElse(event.from(), Expr.ZERO)));
        return !areReadBy(read);
    }

    /** Whether they act through the starting sizes or the time of the start. */
    public boolean setStarts() {
        return moveStart()
                || areReadBy(model.states().stream().map(State::start).toList());
    }

    private boolean areReadBy(List<Expr> expressions) {
        return Expr.nodes(expressions).stream()
                .anyMatch(node -> node.op() == Operator.PARAM && varying.get(node.index()));
    }
}
