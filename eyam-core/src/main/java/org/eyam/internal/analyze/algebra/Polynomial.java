package org.eyam.internal.analyze.algebra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/**
 * An immutable polynomial with exact coefficients, none of them zero.
 *
 * @param terms by monomial, which lists its variables in rising order, each as often as its power
 */
public record Polynomial(Map<List<Integer>, BigFraction> terms) {
    static final Polynomial ZERO = new Polynomial(Map.of());
    static final Polynomial ONE = constant(BigFraction.ONE);

    static Polynomial constant(BigFraction value) {
        return value.signum() == 0 ? ZERO : new Polynomial(Map.of(List.of(), value));
    }

    static Polynomial variable(int index) {
        return new Polynomial(Map.of(List.of(index), BigFraction.ONE));
    }

    /** Adds to one entry of a sparse vector, which keeps no zeros. */
    static <K> void add(Map<K, BigFraction> vector, K key, BigFraction amount) {
        if (vector.merge(key, amount, BigFraction::add).signum() == 0) {
            vector.remove(key);
        }
    }

    static Polynomial sum(List<Polynomial> parts) {
        Map<List<Integer>, BigFraction> sum = new LinkedHashMap<>();
        for (Polynomial part : parts) {
            part.terms.forEach((monomial, weight) -> add(sum, monomial, weight));
        }
        return new Polynomial(sum);
    }

    Polynomial plus(Polynomial other) {
        return sum(List.of(this, other));
    }

    Polynomial negate() {
        return times(constant(BigFraction.MINUS_ONE));
    }

    Polynomial times(Polynomial other) {
        Map<List<Integer>, BigFraction> product = new LinkedHashMap<>();
        terms.forEach((left, a) -> other.terms.forEach((right, b) -> {
            List<Integer> monomial = new ArrayList<>(left);
            monomial.addAll(right);
            Collections.sort(monomial);
            add(product, monomial, a.multiply(b));
        }));
        return new Polynomial(product);
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    int size() {
        return terms.size();
    }

    int degree() {
        return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    int degree(int variable) {
        int degree = 0;
        for (List<Integer> monomial : terms.keySet()) {
            degree = Math.max(degree, Collections.frequency(monomial, variable));
        }
        return degree;
    }

    /** The term without variables. */
    BigFraction constantTerm() {
        return terms.getOrDefault(List.of(), BigFraction.ZERO);
    }

    BitSet variables() {
        BitSet variables = new BitSet();
        terms.keySet().forEach(monomial -> monomial.forEach(variables::set));
        return variables;
    }

    /** Whether all coefficients have one sign, so that it is nowhere zero while the variables are positive. */
    boolean isDefinite() {
        return terms.values().stream().map(BigFraction::signum).distinct().count() == 1;
    }

    /** What multiplies this power of a variable. */
    Polynomial coefficient(int variable, int power) {
        Map<List<Integer>, BigFraction> part = new LinkedHashMap<>();
        terms.forEach((monomial, weight) -> {
            if (Collections.frequency(monomial, variable) == power) {
                part.put(monomial.stream().filter(other -> other != variable).toList(), weight);
            }
        });
        return new Polynomial(part);
    }

    /** With these variables set to zero. */
    Polynomial without(BitSet zeros) {
        Map<List<Integer>, BigFraction> rest = new LinkedHashMap<>(terms);
        rest.keySet().removeIf(monomial -> monomial.stream().anyMatch(zeros::get));
        return new Polynomial(rest);
    }

    /** Divided by the variables that all its terms share. */
    Polynomial reduced() {
        List<Integer> shared = null;
        for (List<Integer> monomial : terms.keySet()) {
            List<Integer> left = new ArrayList<>(monomial);
            shared =
                    shared == null ? left : shared.stream().filter(left::remove).toList();
        }
        if (shared == null || shared.isEmpty()) {
            return this;
        }
        Map<List<Integer>, BigFraction> quotient = new LinkedHashMap<>();
        for (Map.Entry<List<Integer>, BigFraction> term : terms.entrySet()) {
            List<Integer> monomial = new ArrayList<>(term.getKey());
            shared.forEach(monomial::remove);
            quotient.put(monomial, term.getValue());
        }
        return new Polynomial(quotient);
    }

    /** With a fraction in place of a variable, multiplied through by the denominator. */
    Polynomial substitute(int variable, Polynomial numerator, Polynomial denominator) {
        int degree = degree(variable);
        Polynomial result = coefficient(variable, degree);
        Polynomial below = ONE;
        for (int power = degree - 1; power >= 0; power--) {
            below = below.times(denominator);
            result = result.times(numerator).plus(coefficient(variable, power).times(below));
        }
        return result;
    }

    /** The value at a point, or zero if its terms cancel to within a share of their size. */
    BigFraction at(BigFraction[] point, double share) {
        BigFraction sum = BigFraction.ZERO;
        double size = 0;
        for (Map.Entry<List<Integer>, BigFraction> term : terms.entrySet()) {
            BigFraction value = term.getValue();
            for (int variable : term.getKey()) {
                value = value.multiply(point[variable]);
            }
            sum = sum.add(value);
            size += Math.abs(Fractions.value(value));
        }
        return Math.abs(Fractions.value(sum)) < share * size ? BigFraction.ZERO : sum;
    }
}
