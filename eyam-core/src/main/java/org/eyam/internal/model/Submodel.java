package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;

/** Some states of a model that nothing else acts on, with their transitions and events, as a model with the same parameters. */
public final class Submodel {
    private final FlatModel whole;
    private final int[] states;
    private final int[] transitions;
    private final Rewriter renumbering = new Rewriter(this::renumbered);
    private final Scenario plain;

    /** @param states and transitions, by their indices in the whole, rising */
    public Submodel(FlatModel whole, int[] states, int[] transitions) {
        this.whole = whole;
        this.states = states;
        this.transitions = transitions;
        List<Transition> own = Arrays.stream(transitions)
                .mapToObj(whole.transitions()::get)
                .map(one -> new Transition(
                        one.name(), side(one.left()), side(one.right()), apply(one.rate()), one.place(), one.net()))
                .toList();
        List<Population> populations = whole.populations().stream()
                .filter(one -> has(one.first()))
                .map(one -> new Population(one.name(), Arrays.binarySearch(states, one.first()), one.stages()))
                .toList();
        plain = Scenario.of(new FlatModel(
                whole.parameters(),
                Arrays.stream(states)
                        .mapToObj(whole.states()::get)
                        .map(this::state)
                        .toList(),
                populations,
                List.of(),
                own,
                events(),
                List.of(),
                whole.time(),
                whole.data(),
                List.of()));
    }

    private boolean has(int state) {
        return Arrays.binarySearch(states, state) >= 0;
    }

    private Expr renumbered(Expr node) {
        return switch (node.op()) {
            case STATE -> Expr.state(Arrays.binarySearch(states, node.index()));
            case COUNT -> Expr.count(Arrays.binarySearch(transitions, node.index()), node.windows());
            default -> node;
        };
    }

    /** An expression of the whole model that reads only this part, as one of this part. */
    public Expr apply(Expr expression) {
        return renumbering.apply(expression);
    }

    private State state(State state) {
        Expr slope = state.derivative();
        return new State(state.name(), apply(state.start()), slope == null ? null : apply(slope), state.place());
    }

    private List<Transition.Term> side(List<Transition.Term> terms) {
        return terms.stream()
                .map(term -> new Transition.Term(Arrays.binarySearch(states, term.state()), term.count()))
                .toList();
    }

    /** Each with its assignments to parameters and to these states. */
    private List<Event> events() {
        List<Event> events = new ArrayList<>();
        for (Event event : whole.events()) {
            List<Event.Assignment> own = event.assignments().stream()
                    .filter(one -> one.target().op() == Operator.PARAM
                            || has(one.target().index()))
                    .map(one -> new Event.Assignment(apply(one.target()), one.value()))
                    .toList();
            if (!own.isEmpty()) {
                events.add(new Event(event.kind(), event.trigger(), event.from(), own, event.place(), event.options())
                        .map(this::apply));
            }
        }
        return events;
    }

    /** This part of a scenario of the whole model. */
    public Scenario scenario(Scenario ofWhole) {
        return plain.withSettingsOf(ofWhole, states);
    }
}
