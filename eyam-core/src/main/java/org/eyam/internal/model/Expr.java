package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression. Nodes are shared (every use of a {@code let} is the same node) and compared by identity,
 * so whatever walks one must visit each node once: {@link #nodes} and {@link Rewriter} do.
 */
public final class Expr {
    /** Recursion over expressions is safe on an ordinary stack up to this depth, {@code let}s included. */
    public static final int MAX_DEPTH = 1000;

    public static final Expr ZERO = number(0);
    public static final Expr ONE = number(1);
    public static final Expr TIME = leaf(Op.TIME, 0);

    private final Op op;
    private final double value;
    private final int index;
    private final @Nullable Object label;
    private final List<Expr> args;
    private final long ops;
    private final int depth;

    @SuppressWarnings("EnumOrdinal")
    private Expr(Op op, double value, int index, @Nullable Object label, List<Expr> args) {
        if (args.size() != op.arity()) {
            throw new IllegalArgumentException(op + " takes " + op.arity() + " arguments");
        }
        this.op = op;
        this.value = value;
        this.index = index;
        this.label = label;
        this.args = args;
        long used = 1L << op.ordinal();
        int deepest = 0;
        for (Expr arg : args) {
            used |= arg.ops;
            deepest = Math.max(deepest, arg.depth);
        }
        this.ops = used;
        this.depth = deepest + 1;
    }

    private static Expr leaf(Op op, int index) {
        return new Expr(op, 0, index, null, List.of());
    }

    public static Expr number(double value) {
        return new Expr(Op.NUMBER, value, 0, null, List.of());
    }

    public static Expr param(int index) {
        return leaf(Op.PARAM, index);
    }

    public static Expr state(int index) {
        return leaf(Op.STATE, index);
    }

    public static Expr count(int transition) {
        return leaf(Op.COUNT, transition);
    }

    public static Expr let(String name, Expr body) {
        return new Expr(Op.LET, 0, 0, name, List.of(body));
    }

    public static Expr series(Series series) {
        return new Expr(Op.SERIES, 0, 0, series, List.of(TIME));
    }

    /** An operator or function applied exactly as written; {@link Algebra} has the forms that simplify. */
    public static Expr of(Op op, Expr... args) {
        return new Expr(op, 0, 0, null, List.of(args));
    }

    /** The terms added from left to right; long sums are halved so that they stay shallow. */
    public static Expr sum(List<Expr> terms) {
        int size = terms.size();
        if (size > 16) {
            return of(Op.ADD, sum(terms.subList(0, size / 2)), sum(terms.subList(size / 2, size)));
        }
        Expr total = size == 0 ? ZERO : terms.get(0);
        for (int i = 1; i < size; i++) {
            total = of(Op.ADD, total, terms.get(i));
        }
        return total;
    }

    /** Every node under the roots once, arguments before their users. */
    public static List<Expr> nodes(List<Expr> roots) {
        List<Expr> order = new ArrayList<>();
        Set<Expr> seen = new HashSet<>();
        for (Expr root : roots) {
            root.collect(seen, order);
        }
        return order;
    }

    private void collect(Set<Expr> seen, List<Expr> order) {
        if (seen.add(this)) {
            for (Expr arg : args) {
                arg.collect(seen, order);
            }
            order.add(this);
        }
    }

    public Op op() {
        return op;
    }

    /** The value of a {@code NUMBER}. */
    public double value() {
        return value;
    }

    /** Which parameter, state or transition a {@code PARAM}, {@code STATE} or {@code COUNT} means. */
    public int index() {
        return index;
    }

    /** The name of a {@code LET}. */
    public String name() {
        return (String) Objects.requireNonNull(label);
    }

    /** The table of a {@code SERIES}. */
    public Series table() {
        return (Series) Objects.requireNonNull(label);
    }

    public List<Expr> args() {
        return args;
    }

    public Expr arg(int position) {
        return args.get(position);
    }

    public int depth() {
        return depth;
    }

    /** Whether this node or any below it is of a kind. */
    @SuppressWarnings("EnumOrdinal")
    public boolean uses(Op kind) {
        return (ops & 1L << kind.ordinal()) != 0;
    }

    /** Whether it is made of numbers and parameters alone. */
    public boolean isConstant() {
        return !uses(Op.STATE) && !uses(Op.TIME) && !uses(Op.COUNT);
    }

    public boolean isNumber(double number) {
        return op == Op.NUMBER && value == number;
    }

    /** The same operation on other arguments. */
    public Expr with(List<Expr> others) {
        return others.equals(args) ? this : new Expr(op, value, index, label, List.copyOf(others));
    }

    /** The plain evaluation, for values that are needed once. Every {@code count} is 0. */
    public double evaluate(double time, double[] states, double[] parameters) {
        return evaluate(time, states, parameters, new HashMap<>());
    }

    /** The value of an expression that {@link #isConstant}. */
    public double evaluate(double[] parameters) {
        return op == Op.NUMBER ? value : evaluate(Double.NaN, new double[0], parameters);
    }

    /** The same, with values that are {@code known} from other expressions at the same point. */
    double evaluate(double time, double[] states, double[] parameters, Map<Expr, Double> known) {
        if (op == Op.NUMBER) {
            return value;
        }
        Double found = known.get(this);
        if (found != null) {
            return found;
        }
        double[] at = new double[3];
        for (int i = 0; i < args.size(); i++) {
            at[i] = args.get(i).evaluate(time, states, parameters, known);
        }
        double result = switch (op) {
            case PARAM -> parameters[index];
            case STATE -> states[index];
            case TIME -> time;
            case COUNT -> 0;
            case SERIES -> table().at(at[0]);
            default -> op.apply(at[0], at[1], at[2]);
        };
        known.put(this, result);
        return result;
    }
}
