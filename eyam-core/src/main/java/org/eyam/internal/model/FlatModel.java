package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole model, as every engine sees it. Expressions refer to parameters, states and transitions by their index here.
 *
 * @param lets the named expressions and inputs, each a {@code LET} node, in the order of the text
 * @param events in the order of the text
 * @param stops the conditions of {@code stop when}
 * @param time the default span
 * @param data the name of the default data file
 */
public record FlatModel(
        List<Parameter> parameters,
        List<State> states,
        List<Population> populations,
        List<Expr> lets,
        List<Transition> transitions,
        List<Event> events,
        List<Expr> stops,
        @Nullable Range time,
        @Nullable String data,
        List<Observation> observations) {

    /** What each transition and {@code dX/dt} adds up to: the right sides of the differential equations. */
    public List<Expr> drift() {
        List<List<Expr>> terms = new ArrayList<>();
        for (State state : states) {
            Expr derivative = state.derivative();
            terms.add(new ArrayList<>(derivative == null ? List.of() : List.of(derivative)));
        }
        for (Transition transition : transitions) {
            for (Transition.Term change : transition.changes()) {
                terms.get(change.state()).add(Algebra.times(change.count(), transition.rate()));
            }
        }
        List<Expr> drift = new ArrayList<>();
        for (List<Expr> sum : terms) {
            drift.add(Algebra.total(sum));
        }
        return drift;
    }
}
