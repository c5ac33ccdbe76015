package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.text.Spelling;

/** Resolves {@code interpolate(ARRAY, FROM, TO, KIND)}, and keeps the place of each call for the checks that need numbers. */
public final class InterpolationCalls {
    private static final String FORM = "interpolate(ARRAY, FROM, TO, step|linear|spline)";

    /** The calls in the text that is being read. */
    final Map<Expr, Span> calls = new LinkedHashMap<>();

    private final Resolver resolver;
    private final SymbolTable names;

    InterpolationCalls(Resolver resolver, SymbolTable names) {
        this.resolver = resolver;
        this.names = names;
    }

    /** Whether a call is of {@code interpolate}, and not of a function of the model's own that has the name. */
    public static boolean matches(SyntaxNode.Call call, SymbolTable names) {
        return call.name().equals("interpolate")
                && !names.functions.containsKey(call.name())
                && !names.isBroken(call.name());
    }

    /** The kind that a call names, once its form has been checked. */
    public static Interpolation.Kind kind(SyntaxNode.Call call) {
        if (call.parts().size() != 4) {
            throw Calls.arguments(call, FORM);
        }
        List<String> kinds = Stream.of(Interpolation.Kind.values())
                .map(Interpolation.Kind::toString)
                .toList();
        String word = SyntaxNode.label(call.parts().get(3));
        if (!kinds.contains(word)) {
            throw new SourceError(
                    call.parts().get(3).span(),
                    "say how the function goes between its knots" + Spelling.hint(word, kinds));
        }
        return Interpolation.Kind.valueOf(word.toUpperCase(Locale.ROOT));
    }

    Expr resolve(SyntaxNode.Call call, Scope scope, ExpressionContext context) {
        Interpolation.Kind kind = kind(call);
        context.allow(Expr.TIME, "interpolate", call.span());
        ExpressionContext constant = ExpressionContext.parameters("`interpolate`");
        List<Expr> knots = new ArrayList<>();
        String array = "";
        SyntaxNode first = call.parts().get(0);
        if (first instanceof SyntaxNode.Array) {
            first.parts().forEach(knot -> knots.add(resolver.resolve(knot, scope, constant)));
        } else {
            array = row(first, scope, constant, knots);
        }
        Expr node = Interpolation.of(
                kind,
                array,
                resolver.resolve(call.parts().get(1), scope, constant),
                resolver.resolve(call.parts().get(2), scope, constant),
                knots);
        // A function's argument has come from another context.
        if (!node.args().stream().skip(1).allMatch(Expr::isConstant)) {
            throw new SourceError(
                    call.span(),
                    "the knots and the ends of `interpolate` cannot change over time; use numbers and parameters");
        }
        calls.put(node, call.span());
        return node;
    }

    /** Adds the elements of an array along its last dimension, and returns its name with the indices that were given. */
    private String row(SyntaxNode node, Scope scope, ExpressionContext context, List<Expr> knots) {
        if (node instanceof SyntaxNode.Ref ref
                && scope.argument(ref.name()) == null
                && names.variables.containsKey(ref.name())) {
            Variable variable = resolver.values.shaped(names.get(ref));
            List<Dimension> dims = variable.dims();
            if (dims.size() == ref.parts().size() + 1) {
                int size = dims.get(dims.size() - 1).size();
                int first = size * (int) resolver.strata.element(ref, dims.subList(0, dims.size() - 1), scope);
                resolver.budget.spendTerms(size, ref.span());
                for (int knot = 0; knot < size; knot++) {
                    knots.add(resolver.values.get(variable, first + knot, context, ref.span()));
                }
                return SymbolTable.element(
                        ref.name(), variable.scope(first).labels().subList(0, dims.size() - 1));
            }
        }
        throw new SourceError(
                node.span(),
                "the knots of `interpolate` are an array of parameters, as in `param b[week] = 0.3`, or a list; give an array of several dimensions all its indices but the last, as in `b[a]`");
    }

    /** The node and the place of each call in the text. One whose FROM or TO an event changes is reported. */
    public Map<Expr, Place> checked(FlatModel model, SourceText source) {
        Map<Expr, Place> taken = new LinkedHashMap<>();
        calls.forEach((node, span) -> {
            String changed = model.changedByEvent(node.args().subList(1, Interpolation.FIRST_KNOT));
            if (changed != null) {
                source.report(
                        span,
                        "an event sets `" + changed
                                + "`, but the ends of `interpolate` cannot move during a run; use a second parameter for what changes");
            }
            taken.put(node, source.place(span));
        });
        source.failOnProblems();
        return taken;
    }
}
