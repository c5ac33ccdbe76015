package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/** Which parts of a model act on each other, as the connected components of what its transitions, events and outputs read. */
public final class Interactions {
    private final FlatModel model;

    /** The forest of union-find, over the states, then the transitions, and then whatever else is linked. */
    private final List<Integer> parents = new ArrayList<>();

    private final Map<Expr, Integer> known = new HashMap<>();
    private final Map<List<Object>, Integer> processes = new HashMap<>();

    public Interactions(FlatModel model) {
        this.model = model;
        int states = model.states().size();
        while (parents.size() < states + model.transitions().size()) {
            parents.add(parents.size());
        }
        for (int i = 0; i < states; i++) {
            State state = model.states().get(i);
            link(i, link(List.of(state.start(), Objects.requireNonNullElse(state.derivative(), Expr.ZERO))));
        }
        model.populations().forEach(one -> link(List.of(one.size())));
        for (int j = 0; j < model.transitions().size(); j++) {
            Transition transition = model.transitions().get(j);
            int own = link(states + j, link(List.of(transition.rate())));
            Stream.concat(transition.left().stream(), transition.right().stream())
                    .forEach(term -> link(own, term.state()));
        }
        boolean global = !model.stops().isEmpty();
        for (Event event : model.events()) {
            Expr delay = Objects.requireNonNullElse(event.options().delay(), Expr.ZERO);
            for (Event.Assignment assignment : event.assignments()) {
                int read = link(List.of(event.trigger(), delay, assignment.value(), assignment.target()));
                // A parameter that follows the state may be read anywhere, and a tie of priorities is one toss for all.
                global |= read >= 0 && assignment.target().op() == Operator.PARAM
                        || event.options().priority() != null;
            }
        }
        for (int i = 1; i < parents.size() && global; i++) {
            link(0, i);
        }
    }

    /** Joins all that some expressions read, and returns a member of that component, or -1 if they read nothing that varies by chance. */
    public int link(List<Expr> expressions) {
        int member = -1;
        for (Expr expression : expressions) {
            Integer own = known.get(expression);
            if (own == null) {
                own = expression.isConstant() ? -1 : link(leaf(expression), link(expression.args()));
                known.put(expression, own);
            }
            member = link(member, own);
        }
        return member;
    }

    private int leaf(Expr node) {
        return switch (node.op()) {
            case STATE -> node.index();
            case COUNT -> model.states().size() + node.index();
            case NOISE, DRAW ->
                processes.computeIfAbsent(List.of(node.op(), node.index()), key -> {
                    parents.add(parents.size());
                    return parents.size() - 1;
                });
            default -> -1;
        };
    }

    private int link(int one, int other) {
        if (one >= 0 && other >= 0) {
            parents.set(component(one), component(other));
        }
        return Math.max(one, other);
    }

    /** The same number for all the members of a component, once all links have been made. */
    public int component(int member) {
        int root = member;
        while (parents.get(root) != root) {
            parents.set(root, parents.get(parents.get(root)));
            root = parents.get(root);
        }
        return root;
    }

    /** The states and transitions of some components. */
    public Submodel part(Set<Integer> components) {
        int states = model.states().size();
        return new Submodel(
                model,
                IntStream.range(0, states)
                        .filter(i -> components.contains(component(i)))
                        .toArray(),
                IntStream.range(0, model.transitions().size())
                        .filter(j -> components.contains(component(states + j)))
                        .toArray());
    }
}
