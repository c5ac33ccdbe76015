package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.distribution.CustomDensity;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.distribution.Support;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.parse.DecimalCommas;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.WhiteNoise;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/** Resolves what follows {@code ~}: the distribution of an observation, a prior, a draw or a noise. */
public final class DistributionCalls {
    private final SourceText source;
    private final Resolver resolver;

    DistributionCalls(SourceText source, Resolver resolver) {
        this.source = source;
        this.resolver = resolver;
    }

    /** In a list after {@code ~}, whether an element is drawn. Any other is a plain value. */
    public static boolean isDrawn(SyntaxNode element) {
        return element instanceof SyntaxNode.Call call && Distributions.names().contains(call.name());
    }

    /** A value that each run draws for itself. */
    Expr draw(SyntaxNode.Call call, Scope scope, ExpressionContext context) {
        DistributionCall from = resolve(call, scope, context, Expr.number(Double.NaN));
        if (from.family().isDensityOnly()) {
            throw new SourceError(call.span(), "nothing can be drawn from a `logdensity`; use a named distribution");
        }
        return from.draw(resolver.nextIndex());
    }

    Expr noise(SyntaxNode node, Scope scope) {
        for (WhiteNoise kind : WhiteNoise.values()) {
            if (node instanceof SyntaxNode.Call call && call.name().equals(kind.toString())) {
                requireArity(call, 1, kind + "(sigma)");
                Expr intensity = resolver.resolve(call.parts().get(0), scope, ExpressionContext.states("a noise"));
                if (intensity.isRandom()) {
                    throw new SourceError(
                            call.span(),
                            "the intensity of a noise cannot use another noise; use parameters, states and the time");
                }
                return kind.of(resolver.nextIndex(), intensity);
            }
        }
        throw new SourceError(
                node.span(),
                "a noise is `gamma(sigma)`, which multiplies a rate, or `normal(sigma)`, which drives a `dX/dt`; to draw"
                        + " from another distribution, use an event such as `every 1: x ~ lognormal(1, 0.3)`");
    }

    /** In a {@code logdensity} the parameter's own name stands for its value, as it does anywhere. */
    DistributionCall prior(SyntaxNode.Call call, Scope scope) {
        DistributionCall prior = resolve(call, scope, ExpressionContext.parameters("a prior"), Expr.number(Double.NaN));
        if (prior.family().isMixed()) {
            throw new SourceError(
                    call.span(),
                    "a prior cannot mix a chance of zero with a density; fit the model with this parameter set to 0 and with it free, and compare the two");
        }
        return prior;
    }

    /** @param datum what stands for the datum in a {@code logdensity} */
    DistributionCall resolve(SyntaxNode.Call call, Scope scope, ExpressionContext context, Expr datum) {
        List<Expr> args = new ArrayList<>();
        if (call.name().equals(CustomDensity.NAME)) {
            requireArity(call, 1, "logdensity(EXPR)");
            Distribution family = CustomDensity.of(resolver.resolve(call.parts().get(0), scope, context), datum, args);
            if (family == null) {
                throw new SourceError(
                        call.span(),
                        "`logdensity` may do at most " + Numbers.count(CustomDensity.MOST_OPERATIONS)
                                + " operations on its datum, and cannot make it a knot of `interpolate`; simplify the formula");
            }
            return new DistributionCall(family, List.copyOf(args));
        }
        Distributions.Modifier modifier = Distributions.modifier(call.name());
        if (modifier != null) {
            requireArity(call, modifier.arity(), modifier.form());
            SyntaxNode last = call.parts().get(modifier.arity() - 1);
            if (!(last instanceof SyntaxNode.Call other) || other.name().equals(CustomDensity.NAME)) {
                throw new SourceError(
                        last.span(),
                        "`" + call.name() + "` takes a distribution other than `logdensity` here, as in `"
                                + modifier.form() + "`");
            }
            call.parts()
                    .subList(0, modifier.arity() - 1)
                    .forEach(arg -> args.add(resolver.resolve(arg, scope, context)));
            DistributionCall inner = resolve(other, scope, context, datum);
            if (inner.family().support() == Support.COUNT && !modifier.takesCounts()) {
                throw new SourceError(
                        call.span(),
                        "`" + other.name() + "` already gives whole numbers; leave out `" + call.name() + "`");
            }
            args.addAll(inner.args());
            return new DistributionCall(modifier.of().apply(inner.family()), List.copyOf(args));
        }
        Distribution family = Distributions.named(call.name());
        if (family == null) {
            throw new SourceError(
                    call.span(),
                    "`" + call.name() + "` is not a distribution" + Spelling.hint(call.name(), Distributions.names()));
        }
        requireArity(call, family.arity(), family.form());
        call.parts().forEach(arg -> args.add(resolver.resolve(arg, scope, context)));
        return new DistributionCall(family, List.copyOf(args));
    }

    private void requireArity(SyntaxNode.Call call, int arity, String form) {
        if (call.parts().size() != arity) {
            DecimalCommas.refuse(call.parts(), source);
            throw Calls.arguments(call, form);
        }
    }
}
