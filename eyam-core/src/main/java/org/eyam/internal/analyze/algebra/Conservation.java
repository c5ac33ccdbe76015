package org.eyam.internal.analyze.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.model.Transition;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds linear conservation laws, as the left null space of the coefficients of the equations' terms. So births at {@code mu *
 * N} balance deaths at {@code mu} per capita, though no single transition keeps the total. The arithmetic is sparse and exact,
 * and neither EJML nor Hipparchus has a null space over the rationals.
 */
public final class Conservation {
    /** Past this length of a number, or this many candidates, the work is not worth its time. */
    private static final int LONGEST_BITS = 1024;

    private static final int MOST_RAYS = 2000;

    private Conservation() {}

    /**
     * A basis of the laws among some states, as many of them as can be without a negative weight.
     *
     * @return null if the numbers grow too long
     */
    public static @Nullable List<ConservationLaw> ofTerms(List<Polynomial> drift, BitSet states) {
        Map<List<Integer>, SortedMap<Integer, BigFraction>> columns = new LinkedHashMap<>();
        states.stream()
                .forEach(i -> drift.get(i)
                        .terms()
                        .forEach((monomial, weight) -> columns.computeIfAbsent(monomial, key -> new TreeMap<>())
                                .put(i, weight)));
        return of(columns.values(), states);
    }

    /** The left null space of the stoichiometry: the laws that hold whatever the rates. */
    public static List<ConservationLaw> ofStoichiometry(List<Transition> flows, BitSet states) {
        List<SortedMap<Integer, BigFraction>> columns = new ArrayList<>();
        for (Transition flow : flows) {
            SortedMap<Integer, BigFraction> column = new TreeMap<>();
            flow.changes().forEach(change -> column.put(change.state(), Fractions.of(change.count())));
            columns.add(column);
        }
        return Objects.requireNonNullElse(of(columns, states), List.of());
    }

    private static @Nullable List<ConservationLaw> of(
            Collection<SortedMap<Integer, BigFraction>> columns, BitSet states) {
        List<ConservationLaw> basis = new ArrayList<>();
        states.stream().forEach(i -> basis.add(new ConservationLaw(new TreeMap<>(Map.of(i, BigFraction.ONE)))));
        List<ConservationLaw> constraints = columns.stream()
                .filter(column -> !column.isEmpty())
                .map(column -> scaled(new ConservationLaw(column)))
                .distinct()
                .sorted(Comparator.comparingInt(column -> column.weights().size()))
                .toList();
        for (ConservationLaw constraint : constraints) {
            Interruption.check();
            if (!constrain(basis, constraint)) {
                return null;
            }
        }
        List<ConservationLaw> candidates = nonNegative(basis, states);
        candidates.sort(Comparator.comparingInt(law -> law.weights().size()));
        candidates.addAll(basis);
        List<ConservationLaw> laws = independent(candidates);
        laws.replaceAll(Conservation::readable);
        laws.sort(Comparator.comparing(law -> law.weights().firstKey()));
        return laws;
    }

    /** Narrows the basis to what is orthogonal to a column, and says whether its numbers are still short. */
    private static boolean constrain(List<ConservationLaw> basis, ConservationLaw column) {
        ConservationLaw pivot = null;
        BigFraction pivotProduct = BigFraction.ONE;
        for (int k = basis.size() - 1; k >= 0; k--) {
            BigFraction product = BigFraction.ZERO;
            for (Map.Entry<Integer, BigFraction> entry : column.weights().entrySet()) {
                BigFraction weight = basis.get(k).weights().get(entry.getKey());
                product = weight == null ? product : product.add(weight.multiply(entry.getValue()));
            }
            if (Fractions.bits(product) > LONGEST_BITS) {
                return false;
            }
            if (product.signum() != 0 && pivot != null) {
                basis.set(k, minus(basis.get(k), product.divide(pivotProduct), pivot));
            } else if (product.signum() != 0) {
                pivot = basis.remove(k);
                pivotProduct = product;
            }
        }
        return true;
    }

    private static ConservationLaw minus(ConservationLaw law, BigFraction factor, ConservationLaw other) {
        SortedMap<Integer, BigFraction> weights = new TreeMap<>(law.weights());
        other.weights()
                .forEach((i, weight) ->
                        Polynomial.add(weights, i, weight.multiply(factor).negate()));
        return new ConservationLaw(weights);
    }

    private static ConservationLaw cancel(ConservationLaw law, ConservationLaw other, int state) {
        BigFraction weight = law.weights().get(state);
        return weight == null ? law : minus(law, weight.divide(other.weights().get(state)), other);
    }

    /** The non-negative laws of least support, by Farkas's algorithm. Each of the basis has one state to itself. */
    private static List<ConservationLaw> nonNegative(List<ConservationLaw> basis, BitSet states) {
        List<ConservationLaw> rays = new ArrayList<>(basis);
        for (int state : states.stream().toArray()) {
            List<ConservationLaw> below =
                    rays.stream().filter(law -> law.weight(state) < 0).toList();
            List<ConservationLaw> above =
                    rays.stream().filter(law -> law.weight(state) > 0).toList();
            rays.removeIf(law -> law.weight(state) < 0);
            for (ConservationLaw negative : below) {
                for (int k = 0; k < above.size() && rays.size() < MOST_RAYS; k++) {
                    rays.add(cancel(negative, above.get(k), state));
                }
            }
        }
        rays.removeIf(law -> law.weights().isEmpty());
        return rays;
    }

    private static List<ConservationLaw> independent(List<ConservationLaw> candidates) {
        List<ConservationLaw> kept = new ArrayList<>();
        List<ConservationLaw> echelon = new ArrayList<>();
        for (ConservationLaw candidate : candidates) {
            ConservationLaw rest = candidate;
            for (ConservationLaw row : echelon) {
                rest = cancel(rest, row, row.weights().firstKey());
            }
            if (!rest.weights().isEmpty()) {
                echelon.add(rest);
                kept.add(candidate);
            }
        }
        return kept;
    }

    /** With its first weight 1. */
    private static ConservationLaw scaled(ConservationLaw law) {
        return over(law, Objects.requireNonNull(law.weights().get(law.weights().firstKey())));
    }

    private static ConservationLaw over(ConservationLaw law, BigFraction divisor) {
        SortedMap<Integer, BigFraction> weights = new TreeMap<>(law.weights());
        weights.replaceAll((i, weight) -> weight.divide(divisor));
        return new ConservationLaw(weights);
    }

    /** With whole weights, if small ones will do. */
    private static ConservationLaw readable(ConservationLaw law) {
        ConservationLaw scaled = scaled(law);
        BigInteger multiple = BigInteger.ONE;
        for (BigFraction weight : scaled.weights().values()) {
            multiple = multiple.multiply(weight.getDenominator()).divide(multiple.gcd(weight.getDenominator()));
        }
        return multiple.bitLength() > 10 ? scaled : over(scaled, new BigFraction(BigInteger.ONE, multiple));
    }
}
