package org.eyam.internal.analyze.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the equilibria on one face of the orthant, where some states are positive and the rest zero, by elimination in
 * exact arithmetic. It substitutes one state after another from equations that are linear in it, until at most one is left.
 * Where that works, no solution is missed.
 */
public final class PolynomialElimination {
    private static final int MOST_TERMS = 300;
    private static final int HIGHEST_DEGREE = 16;
    private static final int LONGEST_BITS = 6000;

    /** A sum that cancels this far at an irrational root is zero. */
    private static final double CANCELLED = 1e-28;

    /** What was learnt of a face. */
    public enum Verdict {
        /** The points are all there are. */
        SOLVED,
        /** Every point of it is an equilibrium. */
        AT_REST,
        UNKNOWN
    }

    /** The verdict, with the equilibria if they are {@code SOLVED}. */
    public record Solution(Verdict verdict, List<double[]> points) {}

    private static final Solution NONE = new Solution(Verdict.SOLVED, List.of());
    private static final Solution UNKNOWN = new Solution(Verdict.UNKNOWN, List.of());

    /** A state as a fraction of those that were left when it was eliminated. */
    private record Step(int variable, Polynomial numerator, Polynomial denominator) {}

    private final PolynomialExpansion expansion;
    private final List<Polynomial> drift;
    private final List<Polynomial> totals;

    public PolynomialElimination(
            PolynomialExpansion expansion, List<Polynomial> drift, List<ConservationLaw> laws, double[] start) {
        this.expansion = expansion;
        this.drift = drift;
        this.totals = laws.stream().map(law -> law.equation(start)).toList();
    }

    public Solution solve(BitSet positive) {
        BitSet zeros = new BitSet();
        zeros.set(0, expansion.states());
        zeros.andNot(positive);
        List<Polynomial> equations = new ArrayList<>();
        for (Polynomial total : totals) {
            equations.add(total.without(zeros));
        }
        if (equations.stream().anyMatch(Polynomial::isDefinite)) {
            return NONE;
        }
        boolean rational = true;
        boolean still = true;
        for (Polynomial slope : drift) {
            Polynomial equation = cleared(slope, zeros);
            if (equation == null) {
                rational = false;
            } else if (equation.isDefinite()) {
                return NONE;
            } else {
                still &= equation.isZero();
                equations.add(equation);
            }
        }
        Solution solution = rational ? eliminate(equations, (BitSet) positive.clone()) : UNKNOWN;
        return rational && still && solution.verdict() == Verdict.UNKNOWN
                ? new Solution(Verdict.AT_REST, List.of())
                : solution;
    }

    /** The numerator on the face, or null if there is a function in it or a denominator that may vanish. */
    private @Nullable Polynomial cleared(Polynomial slope, BitSet zeros) {
        Polynomial equation = slope.without(zeros);
        for (int last = equation.variables().length() - 1;
                last >= expansion.states();
                last = equation.variables().length() - 1) {
            Polynomial below = expansion.denominator(last);
            if (below == null
                    || !below.without(zeros).isDefinite()
                    || below.variables().length() > expansion.states()
                    || isHeavy(equation)) {
                return null;
            }
            equation = equation.substitute(last, Polynomial.ONE, below.without(zeros));
        }
        return equation;
    }

    private static boolean isHeavy(Polynomial equation) {
        return equation.size() > MOST_TERMS
                || equation.degree() > HIGHEST_DEGREE
                || equation.terms().values().stream().anyMatch(weight -> Fractions.bits(weight) > LONGEST_BITS);
    }

    private Solution eliminate(List<Polynomial> equations, BitSet unknown) {
        Deque<Step> steps = new ArrayDeque<>();
        while (true) {
            equations.removeIf(Polynomial::isZero);
            equations.replaceAll(Polynomial::reduced);
            if (equations.stream().anyMatch(Polynomial::isDefinite)) {
                return NONE;
            }
            if (equations.stream().anyMatch(PolynomialElimination::isHeavy)) {
                return UNKNOWN;
            }
            Step step = simplest(equations);
            if (step == null) {
                return finish(equations, unknown, steps);
            }
            steps.push(step);
            unknown.clear(step.variable());
            equations.replaceAll(
                    equation -> equation.substitute(step.variable(), step.numerator(), step.denominator()));
        }
    }

    /** From a x + b = 0 comes x = -b / a, provided that a and b cannot vanish together. */
    private static @Nullable Step simplest(List<Polynomial> equations) {
        Step best = null;
        long least = 20_000;
        for (Polynomial equation : equations) {
            for (int variable : equation.variables().stream().toArray()) {
                Polynomial a = equation.coefficient(variable, 1);
                Polynomial b = equation.coefficient(variable, 0);
                long cost = (long) a.size() * b.size() * (1 + 4 * a.degree() + b.degree() * b.degree());
                cost *= a.isDefinite() && b.isDefinite() ? 1 : 4;
                if (cost < least && equation.degree(variable) == 1 && (a.isDefinite() || b.isDefinite())) {
                    least = cost;
                    best = new Step(variable, b.negate(), a);
                }
            }
        }
        return best;
    }

    private Solution finish(List<Polynomial> equations, BitSet unknown, Deque<Step> steps) {
        if (unknown.cardinality() > (equations.isEmpty() ? 0 : 1)) {
            return UNKNOWN;
        }
        int last = unknown.nextSetBit(0);
        List<double[]> points = new ArrayList<>();
        for (BigFraction root : last < 0 ? List.of(BigFraction.ZERO) : SturmRoots.common(equations, last)) {
            BigFraction[] point = new BigFraction[expansion.states()];
            Arrays.setAll(point, i -> i == last ? root : BigFraction.ZERO);
            if (fill(point, steps, last < 0 ? 0 : CANCELLED)) {
                points.add(Arrays.stream(point).mapToDouble(Fractions::value).toArray());
            }
        }
        return new Solution(Verdict.SOLVED, points);
    }

    /** Works out the eliminated states, and says whether all are positive. */
    private static boolean fill(BigFraction[] point, Deque<Step> steps, double cancelled) {
        for (Step step : steps) {
            BigFraction above = step.numerator().at(point, cancelled);
            BigFraction below = step.denominator().at(point, cancelled);
            if (above.signum() * below.signum() <= 0) {
                return false;
            }
            point[step.variable()] = above.divide(below);
        }
        return true;
    }
}
