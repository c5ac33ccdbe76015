package org.eyam.internal.language.expand;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.model.FlatModel;

/** Resolves {@code lag(EXPR, DELAY)} and fixed stays, and keeps each for the checks that need the whole model. */
public final class DelayCalls {
    /** Those in the text that is being read. */
    final Map<Expr, Span> calls = new LinkedHashMap<>();

    private final Resolver resolver;

    DelayCalls(Resolver resolver) {
        this.resolver = resolver;
    }

    /** Whether a call is of {@code lag}, and not of a function of the model's own that has the name. */
    public static boolean isLag(SyntaxNode.Call call, SymbolTable names) {
        return call.name().equals("lag") && !names.functions.containsKey("lag") && !names.isBroken("lag");
    }

    Expr lag(SyntaxNode.Call call, Scope scope, ExpressionContext context, SourceText source) {
        if (call.parts().size() != 2) {
            throw Calls.arguments(call, "lag(EXPR, DELAY)");
        }
        context.allow(Expr.state(0), "lag", call.span());
        Expr value = resolver.resolve(call.parts().get(0), scope, ExpressionContext.ANY);
        if (value.uses(Operator.COUNT)) {
            throw new SourceError(
                    call.span(),
                    "`lag` cannot take a `count`, which depends on the output times; for a reporting delay, let the transition"
                            + " fill a state `waiting`, and count `report: waiting -> after 7`");
        }
        return node(Operator.LAG, value, call.parts().get(1), scope, source);
    }

    /** The rate of a transition by which members leave a state after a fixed time. */
    Expr stay(int state, SyntaxNode length, Scope scope, SourceText source) {
        return node(Operator.STAY, Expr.state(state), length, scope, source);
    }

    private Expr node(Operator op, Expr value, SyntaxNode length, Scope scope, SourceText source) {
        ExpressionContext constant = ExpressionContext.parameters(FixedDelays.what(op));
        // A function's argument has come from another context.
        Expr delay = constant.allow(resolver.resolve(length, scope, constant), "this value", length.span());
        Expr node = Expr.process(op, resolver.nextIndex(), source.place(length.span()), List.of(value, delay));
        calls.put(node, length.span());
        return node;
    }

    /** The node of each in the text. One whose length an event changes is reported. */
    public List<Expr> checked(FlatModel model, SourceText source) {
        calls.forEach((node, span) -> {
            String changed = model.changedByEvent(List.of(node.arg(1)));
            if (changed != null) {
                source.report(
                        span,
                        "an event sets `" + changed + "`, but " + FixedDelays.what(node.op())
                                + " cannot change during a run; "
                                + (node.op() == Operator.LAG
                                        ? "choose between two lags with if(...)"
                                        : "use `after erlang(mean, stages)`, whose mean can"));
            }
        });
        source.failOnProblems();
        return List.copyOf(calls.keySet());
    }
}
