package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A whole model, as every engine sees it. Expressions refer to parameters, states and transitions by their index here.
 *
 * @param lets the named expressions, inputs and noises, each a {@code LET} node, in the order of the text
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

    /** Whether it has observations, and its text gives the datum of each. */
    public boolean needsNoDataFile() {
        return !observations.isEmpty() && observations.stream().allMatch(Observation::isSingle);
    }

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

    /** All that a run evaluates as it goes, but for what it shows. */
    public List<Expr> expressions() {
        List<Expr> all = new ArrayList<>(stops);
        for (State state : states) {
            all.add(Objects.requireNonNullElse(state.derivative(), Expr.ZERO));
        }
        for (Transition transition : transitions) {
            all.add(transition.rate());
        }
        for (Event event : events) {
            all.add(event.trigger());
            all.add(Objects.requireNonNullElse(event.options().delay(), Expr.ZERO));
            all.add(Objects.requireNonNullElse(event.options().priority(), Expr.ZERO));
            event.assignments().forEach(assignment -> all.add(assignment.value()));
        }
        return all;
    }

    /** Its noises, each as the {@code LET} that names it. */
    public List<Expr> noises() {
        return lets.stream().filter(let -> let.arg(0).op() == Operator.NOISE).toList();
    }

    /** Whether it has noise, or draws a start or an event's value. */
    public boolean isRandom() {
        return !noises().isEmpty()
                || states.stream().anyMatch(state -> state.start().isRandom())
                || events.stream()
                        .flatMap(event -> event.assignments().stream())
                        .anyMatch(assignment -> assignment.value().isRandom());
    }

    /** The first of its fixed stays and lags that a run needs, or null. */
    public @Nullable Expr firstDelay() {
        List<Expr> delayed = expressions();
        delayed.removeIf(expression -> !expression.isDelayed());
        return Expr.nodes(delayed).stream()
                .filter(node -> node.op() == Operator.LAG || node.op() == Operator.STAY)
                .findFirst()
                .orElse(null);
    }

    /** The states that are whole numbers under a method that counts individuals: those that only jump by transitions. */
    public BitSet counted() {
        BitSet counted = new BitSet();
        for (Transition transition : transitions) {
            for (Transition.Term change : transition.changes()) {
                counted.set(change.state(), states.get(change.state()).derivative() == null);
            }
        }
        return counted;
    }

    /** With every expression that may read the state rewritten, and the starting sizes too. */
    public FlatModel map(UnaryOperator<Expr> rewriting) {
        List<State> rewritten = new ArrayList<>();
        for (State state : states) {
            Expr slope = state.derivative();
            rewritten.add(new State(
                    state.name(),
                    rewriting.apply(state.start()),
                    slope == null ? null : rewriting.apply(slope),
                    state.place()));
        }
        return new FlatModel(
                parameters,
                List.copyOf(rewritten),
                populations,
                lets.stream().map(rewriting).toList(),
                transitions.stream()
                        .map(one -> new Transition(
                                one.name(),
                                one.left(),
                                one.right(),
                                rewriting.apply(one.rate()),
                                one.place(),
                                one.net()))
                        .toList(),
                events.stream().map(event -> event.map(rewriting)).toList(),
                stops.stream().map(rewriting).toList(),
                time,
                data,
                observations.stream().map(one -> one.map(rewriting)).toList());
    }

    /** With more events after its own. */
    public FlatModel withEvents(List<Event> more) {
        List<Event> all = Stream.concat(events.stream(), more.stream()).toList();
        return new FlatModel(parameters, states, populations, lets, transitions, all, stops, time, data, observations);
    }

    /** The parameters that some expressions read, directly or through the definitions of others. */
    public BitSet parametersRead(List<Expr> expressions) {
        BitSet read = new BitSet();
        for (List<Expr> open = expressions; !open.isEmpty(); ) {
            List<Expr> nodes = Expr.nodes(open);
            open = new ArrayList<>();
            for (Expr part : nodes) {
                if (part.op() == Operator.PARAM && !read.get(part.index())) {
                    read.set(part.index());
                    open.add(parameters.get(part.index()).value());
                }
            }
        }
        return read;
    }

    /** The name of a parameter that an event sets and on which some expressions depend, or null if there is none. */
    public @Nullable String changedByEvent(List<Expr> expressions) {
        BitSet read = parametersRead(expressions);
        for (Event event : read.isEmpty() ? List.<Event>of() : events) {
            for (Event.Assignment assignment : event.assignments()) {
                Expr target = assignment.target();
                if (target.op() == Operator.PARAM && read.get(target.index())) {
                    return parameters.get(target.index()).name();
                }
            }
        }
        return null;
    }
}
