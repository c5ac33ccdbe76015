package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/**
 * One term of an expression that has been multiplied out, as a constant times the rest.
 *
 * @param degree how many factors above the line depend on the states
 */
record Summand(boolean negative, Expr constant, Expr variable, int degree) {
    private static final int MOST = 2000;
    private static final int DEEPEST = 100;

    /** The terms as they were written, not multiplied out, each with the constant 1. */
    static List<Summand> written(Expr expr) {
        List<Summand> terms = new ArrayList<>();
        collect(expr, false, terms);
        return terms;
    }

    private static void collect(Expr expr, boolean negative, List<Summand> terms) {
        switch (terms.size() > MOST ? Operator.MUL : expr.op()) {
            case ADD, SUB -> {
                collect(expr.arg(0), negative, terms);
                collect(expr.arg(1), negative != (expr.op() == Operator.SUB), terms);
            }
            case NEG, LET -> collect(expr.arg(0), negative != (expr.op() == Operator.NEG), terms);
            default -> terms.add(new Summand(negative, Expr.ONE, expr, 1));
        }
    }

    /** This term multiplied out, with constants that are positive. A difference of constants, such as {@code 1 - p}, stays whole. */
    List<Summand> expanded(Map<Expr, List<Summand>> known, double[] parameters) {
        return signed(expand(variable, known), negative).stream()
                .map(term -> term.normal(parameters))
                .toList();
    }

    /** One term for each state, where the variable is a named sum of states. */
    List<Summand> opened() {
        return written(variable).stream()
                .map(part -> new Summand(negative, constant, part.variable, degree))
                .toList();
    }

    /** Whether these terms are of a logistic gain such as {@code beta * I * (N - I)}, which is one flow and not two. */
    static boolean isCrowdedGain(List<Summand> terms) {
        return terms.stream().anyMatch(Summand::negative)
                && terms.stream().anyMatch(term -> !term.negative)
                && terms.stream().allMatch(term -> term.negative ? term.degree > 1 : term.degree == 1);
    }

    /** Whether it is a constant times one state. */
    boolean isOf(int state) {
        return variable.op() == Operator.STATE && variable.index() == state;
    }

    /** Without its sign. */
    Expr value() {
        return Algebra.times(constant, variable);
    }

    private static List<Summand> expand(Expr expr, Map<Expr, List<Summand>> known) {
        List<Summand> terms = known.get(expr);
        if (terms == null) {
            terms = expr.depth() > DEEPEST ? List.of() : distribute(expr, known);
            if (terms.isEmpty() || terms.size() > MOST) {
                terms = List.of(
                        expr.isConstant()
                                ? new Summand(false, expr, Expr.ONE, 0)
                                : new Summand(false, Expr.ONE, expr, expr.uses(Operator.STATE) ? 1 : 0));
            }
            known.put(expr, terms);
        }
        return terms;
    }

    /** Empty for what stays whole. */
    private static List<Summand> distribute(Expr expr, Map<Expr, List<Summand>> known) {
        List<Summand> terms = new ArrayList<>();
        Operator op = expr.op();
        boolean opens = op == Operator.ADD
                || op == Operator.NEG
                || (op == Operator.SUB || op == Operator.LET && !isTotal(expr)) && expr.uses(Operator.STATE);
        if (opens) {
            terms.addAll(signed(expand(expr.arg(0), known), op == Operator.NEG));
            terms.addAll(expr.args().size() == 1 ? List.of() : signed(expand(expr.arg(1), known), op == Operator.SUB));
        } else if (op == Operator.MUL) {
            for (Summand a : expand(expr.arg(0), known)) {
                for (Summand b : terms.size() > MOST ? List.<Summand>of() : expand(expr.arg(1), known)) {
                    terms.add(new Summand(
                            a.negative != b.negative,
                            Algebra.times(a.constant, b.constant),
                            Algebra.times(a.variable, b.variable),
                            a.degree + b.degree));
                }
            }
        } else if (op == Operator.DIV) {
            Expr below = expr.arg(1);
            for (Summand a : expand(expr.arg(0), known)) {
                terms.add(
                        below.isConstant()
                                ? new Summand(a.negative, Algebra.over(a.constant, below), a.variable, a.degree)
                                : new Summand(a.negative, a.constant, Algebra.over(a.variable, below), a.degree));
            }
        }
        return terms;
    }

    /** A named sum of states, such as N. */
    private static boolean isTotal(Expr let) {
        return let.uses(Operator.ADD)
                && Expr.nodes(List.of(let)).stream()
                        .allMatch(node ->
                                node.op() == Operator.LET || node.op() == Operator.ADD || node.op() == Operator.STATE);
    }

    private static List<Summand> signed(List<Summand> terms, boolean negate) {
        return terms.stream()
                .map(term -> new Summand(term.negative != negate, term.constant, term.variable, term.degree))
                .toList();
    }

    /** With the sign of the constant's value moved out of it. */
    private Summand normal(double[] parameters) {
        return constant.evaluate(parameters) < 0
                ? new Summand(!negative, Algebra.negate(constant), variable, degree)
                : this;
    }
}
