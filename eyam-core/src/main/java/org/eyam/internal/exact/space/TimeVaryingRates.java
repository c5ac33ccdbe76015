package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.exact.forward.TimeVaryingUniformisation;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;

/**
 * Rates that change smoothly with time, each as a steady weight times a factor that reads the time. Over a window a factor
 * is interpolated at Chebyshev's points. Its misfit is bounded by interval arithmetic: on the derivative in Lagrange's
 * remainder or, where that has no bound (as for {@code sqrt(t)} at 0), on the factor itself.
 */
final class TimeVaryingRates implements TimeVaryingUniformisation.Factors {
    private static final int TERMS = TimeVaryingUniformisation.TERMS;
    /** One more than Lebesgue's constant for these points, halved. */
    private static final double OVERSHOOT = 1.6;

    private static final double[] NODES = new double[TERMS];

    static {
        Arrays.setAll(NODES, k -> (1 - StrictMath.cos(Math.PI * (k + 0.5) / TERMS)) / 2);
    }

    private final StateTransitions rules;
    private final StateIndex states;
    private final Evaluator weights;
    private final Evaluator factors;
    /** The factors, then their derivatives of order {@link #TERMS}. */
    private final IntervalBounds bounds;
    /** The slots that the factors read. Most read none, and are then fitted once for all states. */
    private final int[] read;

    private final double[] state;
    private final double[] fitted;
    private final double[] values;
    private final double[][] coefficients;
    private final double[] misfits;
    /** Whether any weight has been negative, so that even a positive factor may make a bad rate. */
    private boolean signed;

    private boolean suspect;
    private double start = Double.NaN;
    private double end;

    TimeVaryingRates(StateTransitions rules, StateIndex states) {
        this.rules = rules;
        this.states = states;
        List<Expr> steady = new ArrayList<>();
        List<Expr> timed = new ArrayList<>();
        Map<Expr, Expr[]> known = new HashMap<>();
        for (Expr rate : rules.propensities) {
            Expr[] parts = split(rate, known);
            steady.add(parts[0]);
            timed.add(parts[1]);
        }
        weights = Formulas.of(steady).evaluator(rules.parameters);
        factors = Formulas.of(timed).evaluator(rules.parameters);
        read = Expr.nodes(timed).stream()
                .filter(node -> node.op() == Operator.STATE)
                .mapToInt(Expr::index)
                .toArray();
        List<Expr> bounded = new ArrayList<>(timed);
        bounded.addAll(highDerivatives(timed));
        bounds = new IntervalBounds(Formulas.of(bounded));
        bounds.bind(rules.parameters);
        state = rules.newState();
        fitted = rules.newState();
        values = new double[timed.size()];
        coefficients = new double[timed.size()][TERMS];
        misfits = new double[timed.size()];
    }

    /** An expression as a part without time, times the rest. */
    private static Expr[] split(Expr rate, Map<Expr, Expr[]> known) {
        Expr[] parts = known.get(rate);
        if (parts != null) {
            return parts;
        }
        if (!rate.uses(Operator.TIME)) {
            parts = new Expr[] {rate, Expr.ONE};
        } else if (rate.op() == Operator.LET) {
            parts = split(rate.arg(0), known);
        } else if (rate.op() == Operator.IF
                && !rate.arg(0).uses(Operator.TIME)
                && rate.arg(2).isNumber(0)) {
            Expr[] inner = split(rate.arg(1), known);
            parts = new Expr[] {Expr.of(Operator.IF, rate.arg(0), inner[0], Expr.ZERO), inner[1]};
        } else if (rate.op() == Operator.MUL || rate.op() == Operator.DIV) {
            Expr[] a = split(rate.arg(0), known);
            Expr[] b = split(rate.arg(1), known);
            parts = new Expr[] {Expr.of(rate.op(), a[0], b[0]), Expr.of(rate.op(), a[1], b[1])};
        } else {
            parts = new Expr[] {Expr.ONE, rate};
        }
        known.put(rate, parts);
        return parts;
    }

    private static List<Expr> highDerivatives(List<Expr> expressions) {
        // Equal nodes are made one, or the expressions would treble with each order.
        Map<List<Object>, Expr> shared = new HashMap<>();
        Rewriter sharing = new Rewriter(
                node -> node.op() == Operator.SERIES || node.op() == Operator.INTERPOLATE || node.op() == Operator.LET
                        ? node
                        : shared.computeIfAbsent(
                                List.of(node.op(), node.value(), node.index(), node.args()), key -> node));
        Derivatives derivatives = new Derivatives();
        // The quotient rule would square a divisor at each order, and soon overflow.
        List<Expr> result = new Rewriter(
                        node -> node.op() == Operator.DIV && node.arg(1).uses(Operator.TIME)
                                ? Algebra.times(node.arg(0), Expr.of(Operator.POW, node.arg(1), Expr.number(-1)))
                                : node)
                .apply(expressions);
        for (int order = 0; order < TERMS; order++) {
            result = result.stream()
                    .map(each -> sharing.apply(derivatives.of(each, Derivatives.TIME)))
                    .toList();
        }
        return result;
    }

    /** Works out the steady parts of the rates. */
    void weights(double time, double[] slots, double[] out) {
        rules.propensities(time, slots, out);
        if (!rules.hasEnded(slots)) {
            weights.evaluate(time, slots, out);
            for (double weight : out) {
                signed |= weight < 0;
            }
        }
    }

    @Override
    public void fit(int number, double from, double to) {
        states.read(number, state);
        boolean same = from == start && to == end;
        for (int slot : read) {
            same &= state[slot] == fitted[slot];
        }
        if (!same) {
            start = from;
            end = to;
            System.arraycopy(state, 0, fitted, 0, state.length);
            interpolate();
            bound();
        }
        // A factor that is not positive makes a bad rate only where its weight is not zero.
        for (int k = 0; k < TERMS && (suspect || signed); k++) {
            rules.propensities(node(k), state, values);
        }
    }

    private double node(int k) {
        return Math.min(start + NODES[k] * (end - start), Math.nextDown(end));
    }

    private void interpolate() {
        suspect = false;
        for (int k = 0; k < TERMS; k++) {
            factors.evaluate(node(k), state, values);
            for (int j = 0; j < values.length; j++) {
                coefficients[j][k] = values[j];
                suspect |= !(values[j] > 0 && values[j] < Double.POSITIVE_INFINITY);
            }
        }
        // The Björck–Pereyra algorithm: Newton's divided differences, then the monomial coefficients.
        for (double[] c : coefficients) {
            for (int k = 1; k < TERMS; k++) {
                for (int i = TERMS - 1; i >= k; i--) {
                    c[i] = (c[i] - c[i - 1]) / (NODES[i] - NODES[i - k]);
                }
            }
            for (int k = TERMS - 2; k >= 0; k--) {
                for (int i = k; i < TERMS - 1; i++) {
                    c[i] -= NODES[k] * c[i + 1];
                }
            }
        }
    }

    private void bound() {
        bounds.enclose(start, Math.nextDown(end), state);
        double remainder = 2;
        for (int k = 1; k <= TERMS; k++) {
            remainder *= (end - start) / 4 / k;
        }
        for (int j = 0; j < misfits.length; j++) {
            int derivative = misfits.length + j;
            double smooth = remainder * Math.max(-bounds.lower(derivative), bounds.upper(derivative));
            double rough = OVERSHOOT * (bounds.upper(j) - bounds.lower(j));
            misfits[j] = smooth < rough ? Math.abs(smooth) : Double.isNaN(rough) ? Double.POSITIVE_INFINITY : rough;
        }
    }

    @Override
    public double coefficient(int transition, int power) {
        return coefficients[transition][power];
    }

    @Override
    public double misfit(int transition) {
        return misfits[transition];
    }
}
