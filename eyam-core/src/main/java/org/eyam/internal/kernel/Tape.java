package org.eyam.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.jspecify.annotations.Nullable;

/** Builds a straight line of instructions, in which a value that is asked for twice is worked out once. */
public class Tape {
    final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Node> known = new HashMap<>();
    final Map<Expr, Node> lowered = new HashMap<>();

    Tape() {}

    final Node emit(Kind kind, long literal, @Nullable Object function, Node... args) {
        Node node = new Node(nodes.size(), kind, literal, function, args);
        Node earlier = known.putIfAbsent(node, node);
        if (earlier != null) {
            return earlier;
        }
        nodes.add(node);
        return node;
    }

    final Node emit(Kind kind, Node... args) {
        return emit(kind, 0, null, args);
    }

    public final Node number(double value) {
        return emit(Kind.NUMBER, Double.doubleToRawLongBits(value), null);
    }

    public final Node load(int slot) {
        return emit(Kind.LOAD, slot, null);
    }

    public final Node add(Node a, Node b) {
        return emit(Kind.ADD, a, b);
    }

    public final Node subtract(Node a, Node b) {
        return emit(Kind.SUB, a, b);
    }

    public final Node multiply(Node a, Node b) {
        return emit(Kind.MUL, a, b);
    }

    public final Node divide(Node a, Node b) {
        return emit(Kind.DIV, a, b);
    }

    public final Node abs(Node a) {
        return emit(Kind.ABS, a);
    }

    public final Node sqrt(Node a) {
        return emit(Kind.SQRT, a);
    }

    public final Node ifLess(Node a, Node b, Node then, Node otherwise) {
        return emit(Kind.IF_LT, a, b, then, otherwise);
    }

    public Node ifAtMost(Node a, Node b, Node then, Node otherwise) {
        return emit(Kind.IF_LE, a, b, then, otherwise);
    }

    public final Node ifEqual(Node a, Node b, Node then, Node otherwise) {
        return emit(Kind.IF_EQ, a, b, then, otherwise);
    }

    /** {@code then} where the condition holds, and elsewhere {@code otherwise}. */
    public final Node choose(Expr condition, Node then, Node otherwise) {
        Op op = condition.op();
        if (op == Op.LET) {
            return choose(condition.arg(0), then, otherwise);
        }
        if (op == Op.NOT) {
            return choose(condition.arg(0), otherwise, then);
        }
        if (!op.isComparison()) {
            return ifEqual(value(condition), number(0), otherwise, then);
        }
        Node a = value(condition.arg(0));
        Node b = value(condition.arg(1));
        return switch (op) {
            case LT -> ifLess(a, b, then, otherwise);
            case GT -> ifLess(b, a, then, otherwise);
            case LE -> ifAtMost(a, b, then, otherwise);
            case GE -> ifAtMost(b, a, then, otherwise);
            case EQ -> ifEqual(a, b, then, otherwise);
            default -> ifEqual(a, b, otherwise, then);
        };
    }

    /** The value of an expression whose counts {@link Dynamics#lower} has already turned into slots. */
    public final Node value(Expr expr) {
        Node node = lowered.get(expr);
        if (node == null) {
            node = lower(expr);
            lowered.put(expr, node);
        }
        return node;
    }

    Node parameter(int index) {
        return emit(Kind.PARAM, index, null);
    }

    Node state(int slot) {
        return load(slot);
    }

    private Node lower(Expr expr) {
        return switch (expr.op()) {
            case NUMBER -> number(expr.value());
            case PARAM -> parameter(expr.index());
            case STATE -> state(expr.index());
            case TIME -> emit(Kind.TIME);
            case COUNT -> throw new IllegalArgumentException("a count has no slot");
            case LET -> value(expr.arg(0));
            case SERIES -> emit(Kind.SERIES, 0, expr.table(), value(expr.arg(0)));
            case LT, LE, GT, GE, EQ, NE, NOT -> choose(expr, number(1), number(0));
            case AND -> choose(expr.arg(0), choose(expr.arg(1), number(1), number(0)), number(0));
            case OR -> choose(expr.arg(0), number(1), choose(expr.arg(1), number(1), number(0)));
            case IF -> choose(expr.arg(0), value(expr.arg(1)), value(expr.arg(2)));
            default ->
                function(expr, value(expr.arg(0)), value(expr.arg(expr.args().size() - 1)));
        };
    }

    private Node function(Expr expr, Node a, Node b) {
        return switch (expr.op()) {
            case ADD -> add(a, b);
            case SUB -> subtract(a, b);
            case MUL -> multiply(a, b);
            case DIV -> divide(a, b);
            case NEG -> emit(Kind.NEG, a);
            case ABS -> abs(a);
            case SQRT -> sqrt(a);
            case MOD -> subtract(a, multiply(b, emit(Kind.CALL, 0, Op.FLOOR, divide(a, b))));
            case POW -> power(a, expr.arg(1));
            default -> expr.args().size() == 1 ? emit(Kind.CALL, 0, expr.op(), a) : emit(Kind.CALL, 0, expr.op(), a, b);
        };
    }

    /** Squares and cubes as {@link Functions#pow} takes them, but without the call. */
    private Node power(Node base, Expr exponent) {
        if (exponent.isNumber(2) || exponent.isNumber(3)) {
            Node square = multiply(base, base);
            return exponent.isNumber(2) ? square : multiply(square, base);
        }
        return emit(Kind.CALL, 0, Op.POW, base, value(exponent));
    }
}
