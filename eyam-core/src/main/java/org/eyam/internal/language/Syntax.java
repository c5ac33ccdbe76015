package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Event;
import org.jspecify.annotations.Nullable;

/** The statements of a model as they are written, each kind in the order of the text. */
final class Syntax {
    final List<Dimension> dimensions = new ArrayList<>();
    final List<Declaration> declarations = new ArrayList<>();
    final List<Definition> functions = new ArrayList<>();
    final List<Flow> flows = new ArrayList<>();
    final List<Assignment> equations = new ArrayList<>();
    final List<Trigger> triggers = new ArrayList<>();
    final List<Stop> stops = new ArrayList<>();
    final List<Interval> times = new ArrayList<>();
    final List<Node.Text> data = new ArrayList<>();
    final List<Observe> observations = new ArrayList<>();
    /** The names of statements that could not be read, so that their uses raise no further errors. */
    final Set<String> broken = new HashSet<>();

    /** {@code a in age}, or else a dimension or an index alone. */
    record Index(@Nullable String variable, Node value) {}

    /** {@code name[a in age, ... if filter]}; the name is empty where there is none. */
    record Head(String name, List<Index> indices, List<Node> filters, Span span) {
        /** The element that it stands for, once its index variables are bound. */
        Node.Ref element() {
            List<Node> at = new ArrayList<>();
            for (Index index : indices) {
                String variable = index.variable();
                at.add(
                        variable == null
                                ? index.value()
                                : new Node.Ref(
                                        variable, List.of(), index.value().span()));
            }
            return new Node.Ref(name, at, span);
        }
    }

    record Interval(Node from, Node to) {}

    /** It has either labels or a range. */
    record Dimension(
            String name, List<Node> labels, @Nullable Interval range, Span span) {}

    enum Role {
        PARAM("a parameter"),
        STATE("a state"),
        LET("a `let`"),
        INPUT("an input");

        final String phrase;

        Role(String phrase) {
            this.phrase = phrase;
        }
    }

    record Declaration(
            Role role, Head head, Node value, @Nullable Interval range, Node.@Nullable Call prior) {}

    /** A function of the user's. */
    record Definition(String name, List<String> arguments, Node body, Span span) {}

    record Member(@Nullable Node coefficient, Node.Ref state) {}

    /** A transition. With {@code stages}, its {@code rate} is the mean of an Erlang delay. A reversible one without a {@code backward} rate has a net rate. */
    record Flow(
            Head head,
            List<Member> left,
            List<Member> right,
            Node rate,
            @Nullable Node stages,
            boolean reversible,
            @Nullable Node backward,
            Span span) {}

    /** What an event sets, or a {@code dX/dt}. */
    record Assignment(Head target, Node value) {}

    record Trigger(
            Event.Kind kind,
            Head head,
            Node trigger,
            @Nullable Node from,
            List<Assignment> assignments,
            Options options) {}

    /** See {@link Event.Options}. */
    record Options(
            @Nullable Node delay,
            @Nullable Node priority,
            boolean fromStart,
            boolean cancellable,
            boolean triggerValues) {}

    record Stop(Node condition) {}

    /** Unless it is exact, the law is a call. */
    record Observe(Head column, boolean exact, Node law) {}
}
