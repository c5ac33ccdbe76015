package org.eyam.internal.language.parse;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Precedence;
import org.jspecify.annotations.Nullable;

/** Finds operators and functions by their spelling, and joins their operands. */
public final class OperatorSyntax {
    private static final Map<String, Operator> INFIX = new HashMap<>();
    private static final Map<String, Operator> FUNCTIONS = new LinkedHashMap<>();

    static {
        for (Operator op : Operator.values()) {
            if (op.precedence() == Precedence.ATOM && !op.spelling().isEmpty()) {
                FUNCTIONS.put(op.spelling(), op);
            } else if (op.arity() == 2) {
                INFIX.put(op.spelling(), op);
            }
        }
    }

    private OperatorSyntax() {}

    /** The operator of this level that a token spells, if it does. */
    public static @Nullable Operator infix(Token token, int level) {
        Operator op = INFIX.get(token.text());
        return op != null && op.precedence() == level && token.is(token.text()) ? op : null;
    }

    public static Map<String, Operator> functions() {
        return Collections.unmodifiableMap(FUNCTIONS);
    }

    /** Joins operands from left to right; a very long chain is halved so that it stays shallow. */
    public static Expr chain(List<Expr> operands, List<Operator> ops) {
        return chain(operands, ops, false, operands.size() > 64 ? 16 : 64);
    }

    private static Expr chain(List<Expr> operands, List<Operator> ops, boolean inverted, int longest) {
        int size = operands.size();
        if (size > longest) {
            int half = size / 2;
            Operator between = ops.get(half - 1);
            return Expr.of(
                    inverted ? inverse(between) : between,
                    chain(operands.subList(0, half), ops.subList(0, half - 1), inverted, longest),
                    chain(
                            operands.subList(half, size),
                            ops.subList(half, size - 1),
                            between == Operator.SUB || between == Operator.DIV,
                            longest));
        }
        Expr result = operands.get(0);
        for (int i = 1; i < size; i++) {
            result = Expr.of(inverted ? inverse(ops.get(i - 1)) : ops.get(i - 1), result, operands.get(i));
        }
        return result;
    }

    private static Operator inverse(Operator op) {
        return switch (op) {
            case ADD -> Operator.SUB;
            case SUB -> Operator.ADD;
            case MUL -> Operator.DIV;
            case DIV -> Operator.MUL;
            default -> op;
        };
    }
}
