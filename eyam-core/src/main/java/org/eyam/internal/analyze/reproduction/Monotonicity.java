package org.eyam.internal.analyze.reproduction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/** Which states a frozen rate rises with and which it falls with, judged from its form, with its parts taken as positive. */
final class Monotonicity {
    record Trend(BitSet rising, BitSet falling) {
        Trend reversed() {
            return new Trend(falling, rising);
        }

        Trend and(Trend other) {
            return new Trend(StateSets.union(rising, other.rising), StateSets.union(falling, other.falling));
        }
    }

    private static final Trend FLAT = new Trend(new BitSet(), new BitSet());

    private final Map<Expr, Trend> known = new HashMap<>();

    Trend of(Expr node) {
        Trend trend = node.uses(Operator.STATE) ? known.get(node) : FLAT;
        if (trend == null) {
            trend = derive(node);
            known.put(node, trend);
        }
        return trend;
    }

    private Trend derive(Expr node) {
        return switch (node.op()) {
            case STATE -> new Trend(StateSets.of(node.index()), FLAT.falling());
            case ADD, MIN, MAX -> of(node.arg(0)).and(of(node.arg(1)));
            case SUB -> of(node.arg(0)).and(of(node.arg(1)).reversed());
            case NEG -> of(node.arg(0)).reversed();
            case MUL -> signed(node.arg(0), node.arg(1)).and(signed(node.arg(1), node.arg(0)));
            case DIV ->
                signed(node.arg(0), node.arg(1))
                        .and(signed(node.arg(1), node.arg(0)).reversed());
            case POW ->
                signed(node.arg(0), node.arg(1))
                        .and(
                                node.arg(0).op() == Operator.NUMBER
                                                && node.arg(0).value() < 1
                                        ? of(node.arg(1)).reversed()
                                        : of(node.arg(1)));
            case IF -> of(node.arg(1)).and(of(node.arg(2)));
            case LT, LE, GT, GE, EQ, NE, AND, OR, NOT -> FLAT;
            default -> of(node.arg(0));
        };
    }

    private Trend signed(Expr node, Expr factor) {
        return isNegative(factor) ? of(node).reversed() : of(node);
    }

    private static boolean isNegative(Expr node) {
        return switch (node.op()) {
            case NUMBER -> node.value() < 0;
            case NEG -> true;
            case MUL, DIV -> node.depth() < 10 && isNegative(node.arg(0)) != isNegative(node.arg(1));
            default -> false;
        };
    }
}
