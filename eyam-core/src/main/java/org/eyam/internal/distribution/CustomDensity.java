package org.eyam.internal.distribution;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code logdensity(EXPR)}: a formula in the datum. The largest parts of the formula that do not read the datum are its
 * arguments, which a run works out like those of any distribution. What is left is a small tree, in which {@code STATE} 0 is
 * the datum and {@code PARAM} i is argument i.
 */
public final class CustomDensity extends Distribution {
    public static final String NAME = "logdensity";

    /** The most operations on the datum, counting a shared part each time that it is used. */
    public static final int MOST_OPERATIONS = 100_000;

    private static final Argument PART = new Argument("EXPR", "a part", Argument.Domain.ANY);

    private final Expr body;
    private final Expr datum;

    /** The deepest part that reads nothing but the datum, such as {@code lgamma(y + 1)}. */
    private final Expr datumPart;

    private List<Expr> slopes = List.of();

    private CustomDensity(Expr body, Expr datum, int arity) {
        super(NAME, Support.REAL, Collections.nCopies(arity, PART).toArray(new Argument[0]));
        this.body = body;
        this.datum = datum;
        datumPart = Expr.nodes(List.of(body)).stream()
                .filter(node -> !node.uses(Operator.PARAM))
                .max(Comparator.comparingInt(Expr::depth))
                .orElse(Expr.ZERO);
    }

    /**
     * The distribution of a formula, or null if it passes {@link #MOST_OPERATIONS} or has the datum as a knot.
     *
     * @param datum the node that stands for the datum
     * @param args is given the arguments, of which there is at least one
     */
    public static @Nullable CustomDensity of(Expr formula, Expr datum, List<Expr> args) {
        Map<Expr, Expr> parts = new HashMap<>(Map.of(datum, Expr.state(0)));
        Map<Expr, Double> operations = new HashMap<>(Map.of(datum, 1.0));
        Function<Expr, Expr> argument = node -> {
            args.add(node);
            return Expr.param(args.size() - 1);
        };
        for (Expr node : Expr.nodes(List.of(formula))) {
            if (node.args().stream().anyMatch(operations::containsKey)) {
                operations.put(
                        node,
                        1
                                + node.args().stream()
                                        .mapToDouble(arg -> operations.getOrDefault(arg, 0.0))
                                        .sum());
                parts.put(
                        node,
                        node.with(node.args().stream()
                                .map(arg -> arg.op() == Operator.NUMBER ? arg : parts.computeIfAbsent(arg, argument))
                                .toList()));
            }
        }
        Expr body = parts.computeIfAbsent(formula, argument);
        if (args.isEmpty()) {
            args.add(Expr.ZERO);
        }
        boolean plain = !body.uses(Operator.INTERPOLATE) && operations.getOrDefault(formula, 0.0) <= MOST_OPERATIONS;
        return plain ? new CustomDensity(body, datum, args.size()) : null;
    }

    /** The whole formula again, with these arguments. */
    public Expr formula(List<Expr> args) {
        return new Rewriter(node -> node.op() == Operator.PARAM
                        ? args.get(node.index())
                        : node.op() == Operator.STATE ? datum : node)
                .apply(body);
    }

    @Override
    public boolean isDensityOnly() {
        return true;
    }

    @Override
    public double datumTerm(double y) {
        return datumPart.evaluate(Double.NaN, new double[] {y}, new double[0]);
    }

    @Override
    public double logDensity(double y, double term, double[] a, int at) {
        return value(body, y, term, a, at);
    }

    private double value(Expr node, double y, double term, double[] a, int at) {
        if (node == datumPart) {
            return term;
        }
        return switch (node.op()) {
            case NUMBER -> node.value();
            case STATE -> y;
            case PARAM -> a[at + node.index()];
            case IF -> value(node.arg(value(node.arg(0), y, term, a, at) != 0 ? 1 : 2), y, term, a, at);
            default ->
                node.op()
                        .apply(
                                value(node.arg(0), y, term, a, at),
                                node.args().size() == 1 ? 0 : value(node.arg(1), y, term, a, at),
                                0);
        };
    }

    @Override
    public void gradient(double y, double[] a, int at, double[] out) {
        double term = datumTerm(y);
        for (int i = 0; i <= arity(); i++) {
            out[i] = value(slopes().get(i), y, term, a, at);
        }
    }

    /** By each argument, and then by the datum. */
    private synchronized List<Expr> slopes() {
        if (slopes.isEmpty()) {
            BitSet all = new BitSet();
            all.set(0, arity());
            Derivatives derivatives = new Derivatives(all);
            slopes = IntStream.rangeClosed(0, arity())
                    .mapToObj(i -> derivatives.of(body, i < arity() ? Derivatives.parameter(i) : 0))
                    .toList();
        }
        return slopes;
    }

    @Override
    public double logBelow(double limit, double[] a, int at) {
        return Double.NaN;
    }

    @Override
    public double draw(RandomStream random, double[] a, int at) {
        return Double.NaN;
    }

    @Override
    public double mean(double[] a, int at) {
        return Double.NaN;
    }

    @Override
    public double variance(double[] a, int at) {
        return Double.NaN;
    }

    @Override
    public Expr centre(List<Expr> args) {
        return Expr.number(Double.NaN);
    }

    @Override
    public void information(double[] from, double[] to, int at, double[] out) {
        Arrays.fill(out, at, at + arity(), Double.NaN);
    }

    @Override
    public String prediction(double[] a, int at) {
        return "gives it a log density of minus infinity";
    }
}
