package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.Place;
import org.eyam.internal.language.Syntax.Flow;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;
import org.eyam.internal.text.Numbers;

/** Writes out the transitions, one for each stratum. */
final class Flows {
    final List<Transition> transitions = new ArrayList<>();
    /** The Erlang delays, by the indices of their transitions. */
    final Map<Integer, Delay> delays = new LinkedHashMap<>();

    private final Source source;
    private final Resolver resolver;
    private final List<State> states;
    private final Map<Integer, Span> staged = new HashMap<>();

    /** {@code after erlang(mean, stages)}. */
    record Delay(Expr mean, int stages) {}

    Flows(Source source, Resolver resolver, List<State> states) {
        this.source = source;
        this.resolver = resolver;
        this.states = states;
    }

    void add(Flow flow, List<Scope> scopes) {
        Place place = source.place(flow.span());
        Budget.Pace pace = resolver.budget.new Pace(scopes.size(), flow.span());
        for (Scope scope : scopes) {
            pace.next();
            List<Term> left = side(flow.left(), scope);
            List<Term> right = side(flow.right(), scope);
            Node stages = flow.stages();
            Expr rate = resolver.resolve(flow.rate(), scope, Use.states(stages == null ? "a rate" : "a delay"));
            if (stages != null) {
                delays.put(transitions.size(), new Delay(rate, stages(flow, stages, left, scope)));
                rate = Expr.of(Op.DIV, Expr.state(left.get(0).state()), rate);
            }
            Node backward = flow.backward();
            boolean net = flow.reversible() && backward == null;
            boolean named = !flow.head().name().isEmpty();
            String name = named
                    ? Names.element(flow.head().name(), scope.labels())
                    : Printer.sides(left, net, right, states, false);
            transitions.add(new Transition(name, left, right, rate, place, net));
            if (backward != null) {
                transitions.add(new Transition(
                        named
                                ? name + " reversed"
                                : Printer.sides(/* left= */ right, false, /* right= */ left, states, false),
                        /* left= */ right,
                        /* right= */ left,
                        resolver.resolve(backward, scope, Use.states("a rate")),
                        place));
            }
        }
    }

    private int stages(Flow flow, Node node, List<Term> left, Scope scope) {
        if (left.size() != 1 || left.get(0).count() != 1) {
            throw new Mistake(
                    flow.span(),
                    "a delay takes members from one state, one at a time, as in `I -> R after erlang(5, 3)`");
        }
        double stages = resolver.strata.whole(node, scope, "the number of stages");
        if (stages < 1 || stages > Limits.STAGES) {
            throw new Mistake(
                    node.span(),
                    "the number of stages must be from 1 to " + Numbers.count(Limits.STAGES) + ", and this is "
                            + Numbers.brief(stages));
        }
        State state = states.get(left.get(0).state());
        if (state.derivative() != null) {
            throw new Mistake(
                    flow.span(),
                    "`" + state.name()
                            + "` has a `d/dt` equation, so it cannot have stages; write its changes as transitions");
        }
        Span other = staged.putIfAbsent(left.get(0).state(), flow.span());
        if (other != null) {
            source.reportTwice(
                    flow.span(),
                    other,
                    "`" + state.name() + "` already has a delay",
                    "give this exit a rate, or split the state in two");
            throw Mistake.known();
        }
        return (int) stages;
    }

    private List<Term> side(List<Syntax.Member> members, Scope scope) {
        Map<Integer, Double> counts = new LinkedHashMap<>();
        for (Syntax.Member member : members) {
            Expr state = resolver.resolve(member.state(), scope, Use.ANY);
            if (state.op() != Op.STATE) {
                throw new Mistake(
                        member.state().span(),
                        "`" + member.state().name()
                                + "` is not a state, so nothing can move in or out of it; declare it with `state`");
            }
            Node coefficient = member.coefficient();
            double count = coefficient == null ? 1 : coefficient(coefficient, scope);
            if (count > 0) {
                counts.put(state.index(), counts.getOrDefault(state.index(), 0.0) + count);
            }
        }
        List<Term> terms = new ArrayList<>();
        for (Map.Entry<Integer, Double> count : counts.entrySet()) {
            terms.add(new Term(count.getKey(), count.getValue()));
        }
        return List.copyOf(terms);
    }

    private double coefficient(Node node, Scope scope) {
        if (node instanceof Node.Ref && resolver.resolve(node, scope, Use.ANY).op() == Op.STATE) {
            throw new Mistake(node.span(), "the states of one side are joined with `+`, as in `S + I`");
        }
        double count = resolver.fixed(node, scope, "a coefficient");
        if (count < 0 || !Double.isFinite(count)) {
            throw new Mistake(node.span(), "a coefficient must be 0 or more, and this is " + Numbers.brief(count));
        }
        return count < 0.5 ? count : Strata.snapped(count);
    }
}
