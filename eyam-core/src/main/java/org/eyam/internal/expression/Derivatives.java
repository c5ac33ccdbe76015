package org.eyam.internal.expression;

import static org.eyam.internal.expression.Algebra.choose;
import static org.eyam.internal.expression.Algebra.minus;
import static org.eyam.internal.expression.Algebra.plus;
import static org.eyam.internal.expression.Algebra.times;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * Symbolic derivatives by every state, by time and by chosen parameters at once, keeping only those that are not zero. Steps
 * (comparisons, {@code floor}) count as flat. One instance remembers what it has derived, so shared nodes stay shared.
 */
public final class Derivatives {
    /** The key of the derivative by time. That by a state is its index. */
    public static final int TIME = -1;

    /**
     * What an operator's chain rule is given: the node f, with its arguments a and b and their derivatives da and db.
     *
     * @param derivatives of each argument, by its position
     */
    record Operands(Expr f, IntFunction<Expr> derivatives) {
        Expr a() {
            return f.arg(0);
        }

        Expr b() {
            return f.arg(1);
        }

        Expr da() {
            return d(0);
        }

        Expr db() {
            return d(1);
        }

        Expr d(int position) {
            return derivatives.apply(position);
        }
    }

    private final BitSet parameters;

    private final Map<Expr, SortedMap<Integer, Expr>> known = new HashMap<>();

    /** By the states and the time. */
    public Derivatives() {
        this(new BitSet());
    }

    /** By these parameters too, each with the others held. */
    public Derivatives(BitSet parameters) {
        this.parameters = parameters;
    }

    /** The key of the derivative by a parameter. */
    public static int parameter(int index) {
        return TIME - 1 - index;
    }

    /** The partial derivative of one node by one of its arguments, as reverse-mode differentiation needs. */
    public static Expr partial(Expr node, int argument) {
        return node.op()
                .row
                .derivative
                .apply(new Operands(node, position -> position == argument ? Expr.ONE : Expr.ZERO));
    }

    /** The derivatives that are not zero, by their keys. */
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
        if (node.op() == Operator.STATE || node.op() == Operator.TIME) {
            result.put(node.op() == Operator.TIME ? TIME : node.index(), Expr.ONE);
            return result;
        }
        if (node.op() == Operator.PARAM && parameters.get(node.index())) {
            result.put(parameter(node.index()), Expr.ONE);
        }
        Set<Integer> variables = new TreeSet<>();
        for (Expr arg : node.args()) {
            variables.addAll(of(arg).keySet());
        }
        for (int by : variables) {
            Expr derivative =
                    node.op().row.derivative.apply(new Operands(node, position -> of(node.arg(position), by)));
            if (!derivative.isNumber(0)) {
                result.put(by, derivative);
            }
        }
        return result;
    }

    /** The rule for a power. At a base of 0 it does not change with a parameter in its exponent. */
    static Expr power(Operands x) {
        Expr byBase = times(x.b(), Algebra.power(x.a(), minus(x.b(), Expr.ONE)));
        Expr byExponent = times(x.f(), Operator.LOG.of(x.a()));
        return plus(
                times(byBase, x.da()),
                times(
                        x.b().isConstant()
                                ? choose(Operator.EQ.of(x.a(), Expr.ZERO), Expr.ZERO, byExponent)
                                : byExponent,
                        x.db()));
    }
}
