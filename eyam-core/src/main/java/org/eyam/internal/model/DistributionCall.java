package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/** A distribution with its arguments: a prior, or how an observation arises. */
public record DistributionCall(Distribution family, List<Expr> args) {
    /** An observation without error. */
    public static DistributionCall exact(Expr value) {
        return new DistributionCall(Distributions.EXACT, List.of(value));
    }

    public boolean isExact() {
        return family == Distributions.EXACT;
    }

    /** What least squares and figures compare with the data. */
    public Expr centre() {
        return family.centre(args);
    }

    /** The least and the greatest value that it gives, if both are finite. */
    public @Nullable Range ends() {
        List<Expr> ends = family.ends(args);
        return ends.isEmpty() ? null : new Range(ends.get(0), ends.get(1));
    }

    /** The values of arguments that are made of parameters. */
    public double[] values(double[] parameters) {
        double[] values = new double[args.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = args.get(i).evaluate(parameters);
        }
        return values;
    }

    /** The same family, with each argument rewritten. */
    public DistributionCall map(UnaryOperator<Expr> rewriting) {
        return new DistributionCall(family, args.stream().map(rewriting).toList());
    }

    /** The node of a value that is drawn from it. */
    public Expr draw(int index) {
        List<Expr> all = new ArrayList<>(args);
        all.add(0, centre());
        return Expr.process(Operator.DRAW, index, family, all);
    }

    /** That from which a {@code DRAW} node is drawn. */
    public static DistributionCall of(Expr draw) {
        return new DistributionCall(
                draw.kind(Distribution.class),
                draw.args().subList(1, draw.args().size()));
    }
}
