package org.eyam.internal.model;

import static org.eyam.internal.model.Algebra.choose;
import static org.eyam.internal.model.Algebra.minus;
import static org.eyam.internal.model.Algebra.negate;
import static org.eyam.internal.model.Algebra.over;
import static org.eyam.internal.model.Algebra.plus;
import static org.eyam.internal.model.Algebra.power;
import static org.eyam.internal.model.Algebra.times;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Symbolic derivatives by every state and by time at once, keeping only those that are not zero. Steps (comparisons,
 * {@code floor}) count as flat. One instance remembers what it has derived, so shared nodes stay shared.
 */
public final class Derivatives {
    /** The key of the derivative by time. */
    public static final int TIME = -1;

    private final Map<Expr, SortedMap<Integer, Expr>> known = new HashMap<>();

    /** The derivatives that are not zero, by the state's index or {@link #TIME}. */
    public SortedMap<Integer, Expr> of(Expr node) {
        SortedMap<Integer, Expr> result = known.get(node);
        if (result == null) {
            result = Collections.unmodifiableSortedMap(derive(node));
            known.put(node, result);
        }
        return result;
    }

    public Expr of(Expr node, int by) {
        return of(node).getOrDefault(by, Expr.ZERO);
    }

    private SortedMap<Integer, Expr> derive(Expr node) {
        SortedMap<Integer, Expr> result = new TreeMap<>();
        if (node.op() == Op.STATE || node.op() == Op.TIME) {
            result.put(node.op() == Op.TIME ? TIME : node.index(), Expr.ONE);
            return result;
        }
        Set<Integer> variables = new TreeSet<>();
        for (Expr arg : node.args()) {
            variables.addAll(of(arg).keySet());
        }
        for (int by : variables) {
            Expr derivative = rule(node, by);
            if (!derivative.isNumber(0)) {
                result.put(by, derivative);
            }
        }
        return result;
    }

    private Expr rule(Expr node, int by) {
        Expr a = node.arg(0);
        Expr b = node.args().size() > 1 ? node.arg(1) : Expr.ZERO;
        Expr da = of(a, by);
        Expr db = of(b, by);
        return switch (node.op()) {
            case LET -> da;
            case SERIES ->
                node.table().linear() ? times(Expr.series(node.table().slopes()).with(List.of(a)), da) : Expr.ZERO;
            case ADD -> plus(da, db);
            case SUB -> minus(da, db);
            case MUL -> plus(times(da, b), times(a, db));
            case DIV -> minus(over(da, b), over(times(a, db), power(b, Expr.number(2))));
            case POW ->
                plus(times(times(b, power(a, minus(b, Expr.ONE))), da), times(times(node, Expr.of(Op.LOG, a)), db));
            case NEG -> negate(da);
            case IF -> choose(a, db, of(node.arg(2), by));
            case MIN -> choose(Expr.of(Op.LE, a, b), da, db);
            case MAX -> choose(Expr.of(Op.GE, a, b), da, db);
            case ABS -> choose(Expr.of(Op.GE, a, Expr.ZERO), da, negate(da));
            case EXP -> times(node, da);
            case LOG -> over(da, a);
            case LOG10 -> over(da, times(Math.log(10), a));
            case SQRT -> over(da, times(2, node));
            case SIN -> times(Expr.of(Op.COS, a), da);
            case COS -> negate(times(Expr.of(Op.SIN, a), da));
            case TAN -> over(da, power(Expr.of(Op.COS, a), Expr.number(2)));
            case MOD -> minus(da, times(db, Expr.of(Op.FLOOR, over(a, b))));
            case ASIN -> over(da, Expr.of(Op.SQRT, minus(Expr.ONE, times(a, a))));
            case ACOS -> negate(over(da, Expr.of(Op.SQRT, minus(Expr.ONE, times(a, a)))));
            case ATAN -> over(da, plus(Expr.ONE, times(a, a)));
            case SINH -> times(Expr.of(Op.COSH, a), da);
            case COSH -> times(Expr.of(Op.SINH, a), da);
            case TANH -> over(da, power(Expr.of(Op.COSH, a), Expr.number(2)));
            case ASINH -> over(da, Expr.of(Op.SQRT, plus(times(a, a), Expr.ONE)));
            case ACOSH -> over(da, Expr.of(Op.SQRT, minus(times(a, a), Expr.ONE)));
            case ATANH -> over(da, minus(Expr.ONE, times(a, a)));
            case FACTORIAL,
                    NUMBER,
                    PARAM,
                    STATE,
                    TIME,
                    COUNT,
                    LT,
                    LE,
                    GT,
                    GE,
                    EQ,
                    NE,
                    AND,
                    OR,
                    NOT,
                    FLOOR,
                    CEIL,
                    ROUND -> Expr.ZERO;
        };
    }
}
