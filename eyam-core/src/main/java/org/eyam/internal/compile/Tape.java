package org.eyam.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/** Builds a straight line of instructions, in which a value that is asked for twice is worked out once. */
public class Tape {
    final List<Instruction> nodes = new ArrayList<>();
    private final Map<Instruction, Instruction> known = new HashMap<>();
    final Map<Expr, Instruction> lowered = new HashMap<>();

    Tape() {}

    final Instruction emit(Opcode kind, long literal, @Nullable Object function, Instruction... args) {
        Instruction node = new Instruction(nodes.size(), kind, literal, function, args);
        Instruction earlier = known.putIfAbsent(node, node);
        if (earlier != null) {
            return earlier;
        }
        nodes.add(node);
        return node;
    }

    final Instruction emit(Opcode kind, Instruction... args) {
        return emit(kind, 0, null, args);
    }

    public final Instruction number(double value) {
        return emit(Opcode.NUMBER, Double.doubleToRawLongBits(value), null);
    }

    public final Instruction load(int slot) {
        return emit(Opcode.LOAD, slot, null);
    }

    public final Instruction add(Instruction a, Instruction b) {
        return emit(Opcode.ADD, a, b);
    }

    public final Instruction subtract(Instruction a, Instruction b) {
        return emit(Opcode.SUB, a, b);
    }

    public final Instruction multiply(Instruction a, Instruction b) {
        return emit(Opcode.MUL, a, b);
    }

    public final Instruction divide(Instruction a, Instruction b) {
        return emit(Opcode.DIV, a, b);
    }

    public final Instruction abs(Instruction a) {
        return emit(Opcode.ABS, a);
    }

    public final Instruction sqrt(Instruction a) {
        return emit(Opcode.SQRT, a);
    }

    public final Instruction ifLess(Instruction a, Instruction b, Instruction then, Instruction otherwise) {
        return emit(Opcode.IF_LT, a, b, then, otherwise);
    }

    public Instruction ifAtMost(Instruction a, Instruction b, Instruction then, Instruction otherwise) {
        return emit(Opcode.IF_LE, a, b, then, otherwise);
    }

    public final Instruction ifEqual(Instruction a, Instruction b, Instruction then, Instruction otherwise) {
        return emit(Opcode.IF_EQ, a, b, then, otherwise);
    }

    /** {@code then} where the condition holds, and elsewhere {@code otherwise}. */
    public final Instruction choose(Expr condition, Instruction then, Instruction otherwise) {
        Operator op = condition.op();
        if (op == Operator.LET) {
            return choose(condition.arg(0), then, otherwise);
        }
        if (op == Operator.NOT) {
            return choose(condition.arg(0), otherwise, then);
        }
        if (!op.isComparison()) {
            return ifEqual(value(condition), number(0), otherwise, then);
        }
        Instruction a = value(condition.arg(0));
        Instruction b = value(condition.arg(1));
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
    public final Instruction value(Expr expr) {
        Instruction node = lowered.get(expr);
        if (node == null) {
            node = lower(expr);
            lowered.put(expr, node);
        }
        return node;
    }

    Instruction parameter(int index) {
        return emit(Opcode.PARAM, index, null);
    }

    Instruction state(int slot) {
        return load(slot);
    }

    private Instruction lower(Expr expr) {
        return switch (expr.op()) {
            case NUMBER -> number(expr.value());
            case PARAM -> parameter(expr.index());
            case STATE -> state(expr.index());
            case TIME -> emit(Opcode.TIME);
            case COUNT, NOISE, DRAW, LAG, STAY -> throw new IllegalArgumentException(expr.op() + " has no slot");
            case LET -> value(expr.arg(0));
            case SERIES -> emit(Opcode.SERIES, 0, expr.table(), value(expr.arg(0)));
            case INTERPOLATE -> interpolate(expr);
            case LT, LE, GT, GE, EQ, NE, NOT -> choose(expr, number(1), number(0));
            case AND -> choose(expr.arg(0), choose(expr.arg(1), number(1), number(0)), number(0));
            case OR -> choose(expr.arg(0), number(1), choose(expr.arg(1), number(1), number(0)));
            case IF -> choose(expr.arg(0), value(expr.arg(1)), value(expr.arg(2)));
            default ->
                function(expr, value(expr.arg(0)), value(expr.arg(expr.args().size() - 1)));
        };
    }

    /** A knot that changes during a run, as an event can make it, is left out of the table and added with its weight. */
    private Instruction interpolate(Expr expr) {
        Instruction[] args = new Instruction[expr.args().size() - 1];
        List<Instruction> changing = new ArrayList<>();
        for (int i = 1; i <= args.length; i++) {
            Instruction arg = value(expr.arg(i));
            if (!arg.constant && i < Interpolation.FIRST_KNOT) {
                throw new IllegalArgumentException("the ends of an interpolation must be constant");
            }
            args[i - 1] = arg.constant ? arg : number(0);
            if (!arg.constant) {
                changing.add(multiply(arg, value(Interpolation.weight(expr, i - Interpolation.FIRST_KNOT))));
            }
        }
        Instruction table = emit(Opcode.TABLE, 0, expr.interpolation(), args);
        for (int cell = 0; cell < expr.interpolation().tableSize(); cell++) {
            emit(Opcode.CELL, cell, null, table);
        }
        return changing.stream()
                .reduce(emit(Opcode.INTERPOLATE, 0, expr.interpolation(), value(expr.arg(0)), table), this::add);
    }

    private Instruction function(Expr expr, Instruction a, Instruction b) {
        return switch (expr.op()) {
            case ADD -> add(a, b);
            case SUB -> subtract(a, b);
            case MUL -> multiply(a, b);
            case DIV -> divide(a, b);
            case NEG -> emit(Opcode.NEG, a);
            case ABS -> abs(a);
            case SQRT -> sqrt(a);
            case MOD -> subtract(a, multiply(b, emit(Opcode.CALL, 0, Operator.FLOOR, divide(a, b))));
            case POW -> power(a, expr.arg(1));
            default ->
                expr.args().size() == 1 ? emit(Opcode.CALL, 0, expr.op(), a) : emit(Opcode.CALL, 0, expr.op(), a, b);
        };
    }

    /** Squares and cubes as {@link Operator#POW} takes them, but without the call. */
    private Instruction power(Instruction base, Expr exponent) {
        if (exponent.isNumber(2) || exponent.isNumber(3)) {
            Instruction square = multiply(base, base);
            return exponent.isNumber(2) ? square : multiply(square, base);
        }
        return emit(Opcode.CALL, 0, Operator.POW, base, value(exponent));
    }
}
