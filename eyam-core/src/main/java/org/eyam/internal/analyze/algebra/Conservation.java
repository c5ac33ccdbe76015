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
import java.util.concurrent.CancellationException;
import org.eyam.internal.model.Transition;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds linear conservation laws in exact arithmetic, as the weights under which every term of the equations cancels. So
 * births at {@code mu * N} balance deaths at {@code mu} a head, though no single transition keeps the total.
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
    public static @Nullable List<Law> ofTerms(List<Polynomial> drift, BitSet states) {
        Map<List<Integer>, SortedMap<Integer, BigFraction>> columns = new LinkedHashMap<>();
        states.stream()
                .forEach(i -> drift.get(i)
                        .terms()
                        .forEach((monomial, weight) -> columns.computeIfAbsent(monomial, key -> new TreeMap<>())
                                .put(i, weight)));
        return of(columns.values(), states);
    }

    /** Those laws that each of some flows keeps by itself, whatever its rate. */
    public static List<Law> ofFlows(List<Transition> flows, BitSet states) {
        List<SortedMap<Integer, BigFraction>> columns = new ArrayList<>();
        for (Transition flow : flows) {
            SortedMap<Integer, BigFraction> column = new TreeMap<>();
            flow.changes().forEach(change -> column.put(change.state(), Fractions.of(change.count())));
            columns.add(column);
        }
        return Objects.requireNonNullElse(of(columns, states), List.of());
    }

    private static @Nullable List<Law> of(Collection<SortedMap<Integer, BigFraction>> columns, BitSet states) {
        List<Law> basis = new ArrayList<>();
        states.stream().forEach(i -> basis.add(new Law(new TreeMap<>(Map.of(i, BigFraction.ONE)))));
        List<Law> constraints = columns.stream()
                .filter(column -> !column.isEmpty())
                .map(column -> scaled(new Law(column)))
                .distinct()
                .sorted(Comparator.comparingInt(column -> column.weights().size()))
                .toList();
        for (Law constraint : constraints) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (!constrain(basis, constraint)) {
                return null;
            }
        }
        List<Law> candidates = nonNegative(basis, states);
        candidates.sort(Comparator.comparingInt(law -> law.weights().size()));
        candidates.addAll(basis);
        List<Law> laws = independent(candidates);
        laws.replaceAll(Conservation::readable);
        laws.sort(Comparator.comparing(law -> law.weights().firstKey()));
        return laws;
    }

    /** Narrows the basis to what is orthogonal to a column, and says whether its numbers are still short. */
    private static boolean constrain(List<Law> basis, Law column) {
        Law pivot = null;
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

    private static Law minus(Law law, BigFraction factor, Law other) {
        SortedMap<Integer, BigFraction> weights = new TreeMap<>(law.weights());
        other.weights()
                .forEach((i, weight) ->
                        Polynomial.add(weights, i, weight.multiply(factor).negate()));
        return new Law(weights);
    }

    private static Law cancel(Law law, Law other, int state) {
        BigFraction weight = law.weights().get(state);
        return weight == null ? law : minus(law, weight.divide(other.weights().get(state)), other);
    }

    /** The non-negative laws of least support, by Farkas's algorithm. Each of the basis has one state to itself. */
    private static List<Law> nonNegative(List<Law> basis, BitSet states) {
        List<Law> rays = new ArrayList<>(basis);
        for (int state : states.stream().toArray()) {
            List<Law> below = rays.stream().filter(law -> law.weight(state) < 0).toList();
            List<Law> above = rays.stream().filter(law -> law.weight(state) > 0).toList();
            rays.removeIf(law -> law.weight(state) < 0);
            for (Law negative : below) {
                for (int k = 0; k < above.size() && rays.size() < MOST_RAYS; k++) {
                    rays.add(cancel(negative, above.get(k), state));
                }
            }
        }
        rays.removeIf(law -> law.weights().isEmpty());
        return rays;
    }

    private static List<Law> independent(List<Law> candidates) {
        List<Law> kept = new ArrayList<>();
        List<Law> echelon = new ArrayList<>();
        for (Law candidate : candidates) {
            Law rest = candidate;
            for (Law row : echelon) {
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
    private static Law scaled(Law law) {
        return over(law, Objects.requireNonNull(law.weights().get(law.weights().firstKey())));
    }

    private static Law over(Law law, BigFraction divisor) {
        SortedMap<Integer, BigFraction> weights = new TreeMap<>(law.weights());
        weights.replaceAll((i, weight) -> weight.divide(divisor));
        return new Law(weights);
    }

    /** With whole weights, if small ones will do. */
    private static Law readable(Law law) {
        Law scaled = scaled(law);
        BigInteger multiple = BigInteger.ONE;
        for (BigFraction weight : scaled.weights().values()) {
            multiple = multiple.multiply(weight.getDenominator()).divide(multiple.gcd(weight.getDenominator()));
        }
        return multiple.bitLength() > 10 ? scaled : over(scaled, new BigFraction(BigInteger.ONE, multiple));
    }
}
