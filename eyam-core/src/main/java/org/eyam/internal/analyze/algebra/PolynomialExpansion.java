package org.eyam.internal.analyze.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Scenario;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies expressions out, with a scenario's parameters put in exactly. The first variables are the states. Whatever is
 * no polynomial (a reciprocal, a function, the time) becomes a further variable, the same one wherever it recurs.
 */
public final class PolynomialExpansion {
    private static final int MOST_TERMS = 4096;
    private static final int HIGHEST_DEGREE = 16;
    private static final int LONGEST_BITS = 4096;

    private final Scenario scenario;
    private final Map<Expr, Polynomial> known = new HashMap<>();
    private final Map<Integer, Polynomial> parameters = new HashMap<>();
    private final Map<List<Object>, Integer> atoms = new HashMap<>();
    private final Map<Integer, Polynomial> denominators = new HashMap<>();

    public PolynomialExpansion(Scenario scenario) {
        this.scenario = scenario;
        // In this order no parameter has to wait for another, however long their chain.
        for (int i : scenario.parameterOrder()) {
            parameters.put(
                    i,
                    scenario.isSet(i)
                            ? number(scenario.parameters()[i])
                            : of(scenario.model().parameters().get(i).value()));
        }
    }

    int states() {
        return scenario.starts().length;
    }

    /** What a variable is the reciprocal of, or null if it is something else. */
    @Nullable
    Polynomial denominator(int variable) {
        return denominators.get(variable);
    }

    public Polynomial of(Expr node) {
        Polynomial result = known.get(node);
        if (result == null) {
            Interruption.check();
            result = node.op() == Operator.ADD ? sum(node) : expand(node);
            known.put(node, result);
        }
        return result;
    }

    /** A chain of additions at once, which saves copying each partial sum. */
    private Polynomial sum(Expr node) {
        List<Polynomial> parts = new ArrayList<>();
        Expr rest = node;
        for (; rest.op() == Operator.ADD; rest = rest.arg(0)) {
            parts.add(of(rest.arg(1)));
        }
        parts.add(of(rest));
        return Polynomial.sum(parts);
    }

    private Polynomial expand(Expr node) {
        List<Polynomial> args = new ArrayList<>();
        for (Expr arg : node.args()) {
            args.add(of(arg));
        }
        return switch (node.op()) {
            case NUMBER -> number(node.value());
            case PARAM -> Objects.requireNonNull(parameters.get(node.index()));
            case STATE -> Polynomial.variable(node.index());
            case TIME -> atom(Operator.TIME);
            case SERIES, INTERPOLATE -> atom(node);
            case LET -> args.get(0);
            case NEG -> args.get(0).negate();
            case SUB -> args.get(0).plus(args.get(1).negate());
            case MUL -> product(args.get(0), args.get(1));
            case DIV -> product(args.get(0), reciprocal(args.get(1)));
            case POW -> power(args);
            case IF -> args.get(0).degree() == 0 ? args.get(args.get(0).isZero() ? 2 : 1) : atom(Operator.IF, args);
            default -> function(node.op(), args);
        };
    }

    private Polynomial number(double value) {
        return Double.isFinite(value) ? Polynomial.constant(Fractions.of(value)) : atom(value);
    }

    private Polynomial atom(Object... key) {
        return Polynomial.variable(atoms.computeIfAbsent(List.of(key), fresh -> states() + atoms.size()));
    }

    private Polynomial product(Polynomial a, Polynomial b) {
        if (Math.min(a.size(), b.size()) > 1 && (long) a.size() * b.size() > MOST_TERMS
                || a.degree() + b.degree() > HIGHEST_DEGREE) {
            return atom(Operator.MUL, a, b);
        }
        Polynomial product = a.times(b);
        BigFraction constant = product.constantTerm();
        return product.size() == 1 && Fractions.bits(constant) > LONGEST_BITS
                ? number(Fractions.value(constant))
                : product;
    }

    private Polynomial reciprocal(Polynomial below) {
        if (below.degree() == 0 && !below.isZero()) {
            return Polynomial.constant(below.constantTerm().reciprocal());
        }
        Polynomial atom = atom(Operator.DIV, below);
        denominators.put(atom.variables().nextSetBit(0), below);
        return atom;
    }

    private Polynomial power(List<Polynomial> args) {
        double exponent = Fractions.value(args.get(1).constantTerm());
        if (args.get(1).degree() > 0 || exponent != Math.rint(exponent) || Math.abs(exponent) > HIGHEST_DEGREE) {
            return function(Operator.POW, args);
        }
        Polynomial base = exponent < 0 ? reciprocal(args.get(0)) : args.get(0);
        Polynomial result = Polynomial.ONE;
        for (int i = 0; i < Math.abs(exponent); i++) {
            result = product(result, base);
        }
        return result;
    }

    private Polynomial function(Operator op, List<Polynomial> args) {
        double[] values = new double[2];
        for (int i = 0; i < args.size(); i++) {
            if (args.get(i).degree() > 0) {
                return atom(op, args);
            }
            values[i] = Fractions.value(args.get(i).constantTerm());
        }
        return number(op.apply(values[0], values[1], 0));
    }
}
