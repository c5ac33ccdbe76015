package org.eyam.internal.language;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.jspecify.annotations.Nullable;

/** The spelling and precedence of the operators and functions, for the parser and the printer alike. */
final class Operators {
    static final int OR = 1;
    static final int AND = 2;
    static final int NOT = 3;
    static final int COMPARISON = 4;
    static final int SUM = 5;
    static final int PRODUCT = 6;
    static final int SIGN = 7;
    static final int POWER = 8;
    static final int ATOM = 9;

    private static final Map<String, Op> INFIX = new HashMap<>();
    private static final Map<String, Op> FUNCTIONS = new LinkedHashMap<>();

    static {
        for (Op op : Op.values()) {
            if (level(op) == ATOM && op.arity() > 0 && op != Op.LET && op != Op.SERIES) {
                FUNCTIONS.put(spelling(op), op);
            } else if (op.arity() == 2) {
                INFIX.put(spelling(op), op);
            }
        }
    }

    private Operators() {}

    /** How tightly it binds. An {@link Op} that is not named here is a function, under its name in lower case. */
    static int level(Op op) {
        return switch (op) {
            case OR -> OR;
            case AND -> AND;
            case NOT -> NOT;
            case LT, LE, GT, GE, EQ, NE -> COMPARISON;
            case ADD, SUB -> SUM;
            case MUL, DIV -> PRODUCT;
            case NEG -> SIGN;
            case POW -> POWER;
            default -> ATOM;
        };
    }

    static String spelling(Op op) {
        return switch (op) {
            case LT -> "<";
            case LE -> "<=";
            case GT -> ">";
            case GE -> ">=";
            case EQ -> "==";
            case NE -> "!=";
            case ADD -> "+";
            case SUB, NEG -> "-";
            case MUL -> "*";
            case DIV -> "/";
            case POW -> "^";
            default -> op.name().toLowerCase(Locale.ROOT);
        };
    }

    /** The operator of this level that a token spells, if it does. */
    static @Nullable Op infix(Token token, int level) {
        Op op = INFIX.get(token.text());
        return op != null && level(op) == level && token.is(token.text()) ? op : null;
    }

    static Map<String, Op> functions() {
        return Collections.unmodifiableMap(FUNCTIONS);
    }

    /** Joins operands from left to right; a very long chain is halved so that it stays shallow. */
    static Expr chain(List<Expr> operands, List<Op> ops) {
        return chain(operands, ops, false, operands.size() > 64 ? 16 : 64);
    }

    private static Expr chain(List<Expr> operands, List<Op> ops, boolean inverted, int longest) {
        int size = operands.size();
        if (size > longest) {
            int half = size / 2;
            Op between = ops.get(half - 1);
            return Expr.of(
                    inverted ? inverse(between) : between,
                    chain(operands.subList(0, half), ops.subList(0, half - 1), inverted, longest),
                    chain(
                            operands.subList(half, size),
                            ops.subList(half, size - 1),
                            between == Op.SUB || between == Op.DIV,
                            longest));
        }
        Expr result = operands.get(0);
        for (int i = 1; i < size; i++) {
            result = Expr.of(inverted ? inverse(ops.get(i - 1)) : ops.get(i - 1), result, operands.get(i));
        }
        return result;
    }

    private static Op inverse(Op op) {
        return switch (op) {
            case ADD -> Op.SUB;
            case SUB -> Op.ADD;
            case MUL -> Op.DIV;
            case DIV -> Op.MUL;
            default -> op;
        };
    }
}
