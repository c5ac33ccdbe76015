package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.ModelLimits;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Statements.TransitionLine;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;
import org.eyam.internal.text.Numbers;

/** Writes out the transitions, one for each stratum. */
public final class TransitionExpansion {
    final List<Transition> transitions = new ArrayList<>();
    /** The Erlang delays, by the indices of their transitions. */
    public final Map<Integer, Delay> delays = new LinkedHashMap<>();

    private final SourceText source;
    private final Resolver resolver;
    private final List<State> states;
    private final Map<Integer, Span> staged = new HashMap<>();

    /** {@code after erlang(mean, stages)}. */
    public record Delay(Expr mean, int stages) {}

    TransitionExpansion(SourceText source, Resolver resolver, List<State> states) {
        this.source = source;
        this.resolver = resolver;
        this.states = states;
    }

    void add(TransitionLine line, List<Scope> scopes) {
        Place place = source.place(line.span());
        ExpansionBudget.Projection pace = resolver.budget.new Projection(scopes.size(), line.span());
        for (Scope scope : scopes) {
            pace.next();
            List<Term> left = side(line.left(), scope);
            List<Term> right = side(line.right(), scope);
            Expr rate = line.delayed()
                    ? delayedRate(line, left, scope)
                    : resolver.resolve(line.rate(), scope, ExpressionContext.states("a rate"));
            SyntaxNode backward = line.backward();
            boolean net = line.reversible() && backward == null;
            boolean named = !line.head().name().isEmpty();
            String name = named
                    ? SymbolTable.element(line.head().name(), scope.labels())
                    : ExpressionPrinter.sides(left, net, right, states, false);
            transitions.add(new Transition(name, left, right, rate, place, net));
            if (backward != null) {
                transitions.add(new Transition(
                        named
                                ? name + " reversed"
                                : ExpressionPrinter.sides(/* left= */ right, false, /* right= */ left, states, false),
                        /* left= */ right,
                        /* right= */ left,
                        resolver.resolve(backward, scope, ExpressionContext.states("a rate")),
                        place));
            }
        }
    }

    private Expr delayedRate(TransitionLine line, List<Term> left, Scope scope) {
        claim(line, left);
        int state = left.get(0).state();
        SyntaxNode stages = line.stages();
        if (stages == null) {
            return resolver.delays.stay(state, line.rate(), scope, source);
        }
        Expr mean = resolver.resolve(line.rate(), scope, ExpressionContext.states("a delay"));
        delays.put(transitions.size(), new Delay(mean, stages(stages, scope)));
        return Expr.of(Operator.DIV, Expr.state(state), mean);
    }

    private int stages(SyntaxNode node, Scope scope) {
        double stages = resolver.strata.whole(node, scope, "the number of stages");
        if (stages < 1 || stages > ModelLimits.STAGES) {
            throw new SourceError(
                    node.span(),
                    "the number of stages must be from 1 to " + Numbers.count(ModelLimits.STAGES) + ", and this is "
                            + Numbers.brief(stages));
        }
        return (int) stages;
    }

    /** Gives a state its one delay. */
    private void claim(TransitionLine line, List<Term> left) {
        if (left.size() != 1 || left.get(0).count() != 1) {
            throw new SourceError(
                    line.span(),
                    "a delay takes members from one state, one at a time, as in `I -> R after erlang(5, 3)`");
        }
        State state = states.get(left.get(0).state());
        if (state.derivative() != null) {
            throw new SourceError(
                    line.span(),
                    "`" + state.name() + "` has a `d/dt` equation, so it cannot have "
                            + (line.stages() == null ? "a fixed stay" : "stages")
                            + "; write its changes as transitions");
        }
        Span other = staged.putIfAbsent(left.get(0).state(), line.span());
        if (other != null) {
            source.reportTwice(
                    line.span(),
                    other,
                    "`" + state.name() + "` already has a delay",
                    "give this exit a rate, or split the state in two");
            throw SourceError.known();
        }
    }

    private List<Term> side(List<Statements.Participant> members, Scope scope) {
        Map<Integer, Double> counts = new LinkedHashMap<>();
        for (Statements.Participant member : members) {
            Expr state = resolver.resolve(member.state(), scope, ExpressionContext.ANY);
            if (state.op() != Operator.STATE) {
                throw new SourceError(
                        member.state().span(),
                        "`" + member.state().name()
                                + "` is not a state, so nothing can move in or out of it; declare it with `state`");
            }
            SyntaxNode coefficient = member.coefficient();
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

    private double coefficient(SyntaxNode node, Scope scope) {
        if (node instanceof SyntaxNode.Ref
                && resolver.resolve(node, scope, ExpressionContext.ANY).op() == Operator.STATE) {
            throw new SourceError(node.span(), "the states of one side are joined with `+`, as in `S + I`");
        }
        double count = resolver.fixed(node, scope, "a coefficient");
        if (count < 0 || !Double.isFinite(count)) {
            throw new SourceError(node.span(), "a coefficient must be 0 or more, and this is " + Numbers.brief(count));
        }
        return count < 0.5 ? count : Strata.snapped(count);
    }
}
