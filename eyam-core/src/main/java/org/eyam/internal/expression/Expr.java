package org.eyam.internal.expression;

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
    public static final Expr TIME = leaf(Operator.TIME, 0);

    private final Operator op;
    private final double value;
    private final int index;
    private final @Nullable Object label;
    private final List<Expr> args;
    private final long ops;
    private final int depth;

    private Expr(Operator op, double value, int index, @Nullable Object label, List<Expr> args) {
        if (args.size() != op.arity() && op.arity() >= 0) {
            throw new IllegalArgumentException(op + " takes " + op.arity() + " arguments");
        }
        this.op = op;
        this.value = value;
        this.index = index;
        this.label = label;
        this.args = args;
        long used = bit(op);
        int deepest = 0;
        for (Expr arg : args) {
            used |= arg.ops;
            deepest = Math.max(deepest, arg.depth);
        }
        this.ops = used;
        this.depth = deepest + 1;
    }

    /** Past the 63rd, functions share a bit, so that {@link #uses} can only err towards yes. */
    @SuppressWarnings("EnumOrdinal")
    private static long bit(Operator op) {
        return 1L << Math.min(op.ordinal(), Long.SIZE - 1);
    }

    private static Expr leaf(Operator op, int index) {
        return new Expr(op, 0, index, null, List.of());
    }

    public static Expr number(double value) {
        return new Expr(Operator.NUMBER, value, 0, null, List.of());
    }

    public static Expr param(int index) {
        return leaf(Operator.PARAM, index);
    }

    public static Expr state(int index) {
        return leaf(Operator.STATE, index);
    }

    public static Expr count(int transition) {
        return count(transition, OpenWindows.NONE);
    }

    public static Expr count(int transition, OpenWindows windows) {
        return new Expr(Operator.COUNT, 0, transition, windows, List.of());
    }

    public static Expr let(String name, Expr body) {
        return new Expr(Operator.LET, 0, 0, name, List.of(body));
    }

    public static Expr series(Series series) {
        return new Expr(Operator.SERIES, 0, 0, series, List.of(TIME));
    }

    static Expr interpolation(Interpolation shape, List<Expr> args) {
        return new Expr(Operator.INTERPOLATE, 0, 0, shape, List.copyOf(args));
    }

    /**
     * A {@code NOISE}, {@code DRAW}, {@code LAG} or {@code STAY}. Each has a value that only a run can give.
     *
     * @param index tells it from the others in its model, however it is rewritten
     * @param kind its {@link #kind}
     */
    public static Expr process(Operator op, int index, Object kind, List<Expr> args) {
        return new Expr(op, 0, index, kind, List.copyOf(args));
    }

    /** An operator or function applied exactly as written; {@link Algebra} has the forms that simplify. */
    public static Expr of(Operator op, Expr... args) {
        return new Expr(op, 0, 0, null, List.of(args));
    }

    /** The terms added from left to right; long sums are halved so that they stay shallow. */
    public static Expr sum(List<Expr> terms) {
        int size = terms.size();
        if (size > 16) {
            return of(Operator.ADD, sum(terms.subList(0, size / 2)), sum(terms.subList(size / 2, size)));
        }
        Expr total = size == 0 ? ZERO : terms.get(0);
        for (int i = 1; i < size; i++) {
            total = of(Operator.ADD, total, terms.get(i));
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

    public Operator op() {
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

    /** The shape of an {@code INTERPOLATE}. */
    public Interpolation interpolation() {
        return (Interpolation) Objects.requireNonNull(label);
    }

    /** The distribution of a {@code NOISE} or a {@code DRAW}, or the place in the text of a {@code LAG} or a {@code STAY}. */
    public <T> T kind(Class<T> type) {
        return type.cast(Objects.requireNonNull(label));
    }

    /** The windows of a {@code COUNT}. */
    public OpenWindows windows() {
        return (OpenWindows) Objects.requireNonNull(label);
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
    public boolean uses(Operator kind) {
        return (ops & bit(kind)) != 0;
    }

    /** Whether it is made of numbers and parameters alone. */
    public boolean isConstant() {
        return !uses(Operator.STATE) && !uses(Operator.TIME) && !uses(Operator.COUNT) && !isRandom() && !isDelayed();
    }

    /** Whether it has noise or a draw. */
    public boolean isRandom() {
        return uses(Operator.NOISE) || uses(Operator.DRAW);
    }

    /** Whether it reads the past. */
    public boolean isDelayed() {
        return uses(Operator.LAG) || uses(Operator.STAY);
    }

    public boolean isNumber(double number) {
        return op == Operator.NUMBER && value == number;
    }

    /** The same operation on other arguments. */
    public Expr with(List<Expr> others) {
        return others.equals(args) ? this : new Expr(op, value, index, label, List.copyOf(others));
    }

    /** The plain evaluation, for values that are needed once. It is that of the start of a run, with what is random at its centre. */
    public double evaluate(double time, double[] states, double[] parameters) {
        return evaluate(time, states, parameters, new HashMap<>());
    }

    /** The value of an expression that {@link #isConstant}. */
    public double evaluate(double[] parameters) {
        return op == Operator.NUMBER ? value : evaluate(Double.NaN, new double[0], parameters);
    }

    /** The same, with values that are {@code known} from other expressions at the same point. */
    public double evaluate(double time, double[] states, double[] parameters, Map<Expr, Double> known) {
        if (op == Operator.NUMBER) {
            return value;
        }
        Double found = known.get(this);
        if (found != null) {
            return found;
        }
        double[] at = new double[Math.max(3, args.size())];
        for (int i = 0; i < args.size(); i++) {
            at[i] = args.get(i).evaluate(time, states, parameters, known);
        }
        double result = switch (op) {
            case PARAM -> parameters[index];
            case STATE -> states[index];
            case TIME -> time;
            case COUNT, STAY -> 0;
            case NOISE, DRAW, LAG -> at[0];
            case SERIES -> table().at(at[0]);
            case INTERPOLATE -> {
                double[] table = new double[interpolation().tableSize()];
                interpolation().tabulate(position -> at[position], table, 0);
                yield interpolation().at(at[0], table, 0);
            }
            default -> op.apply(at[0], at[1], at[2]);
        };
        known.put(this, result);
        return result;
    }
}
