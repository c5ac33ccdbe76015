package org.eyam.internal.analyze.algebra;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * A weighted sum of states that the equations keep constant.
 *
 * @param weights by state, none of them zero
 */
public record ConservationLaw(SortedMap<Integer, BigFraction> weights) {
    public double weight(int state) {
        BigFraction weight = weights.get(state);
        return weight == null ? 0 : Fractions.value(weight);
    }

    /** The weights of so many states. */
    public double[] weights(int size) {
        return IntStream.range(0, size).mapToDouble(this::weight).toArray();
    }

    public BitSet states() {
        BitSet states = new BitSet();
        weights.keySet().forEach(states::set);
        return states;
    }

    public boolean isNonNegative() {
        return weights.values().stream().allMatch(weight -> weight.signum() > 0);
    }

    public double total(double[] state) {
        return -Fractions.value(equation(state).constantTerm()) + 0.0;
    }

    /** Zero wherever the sum is what it is at this state. */
    Polynomial equation(double[] state) {
        Map<List<Integer>, BigFraction> terms = new LinkedHashMap<>();
        weights.forEach((i, weight) -> {
            terms.put(List.of(i), weight);
            Polynomial.add(terms, List.of(), weight.multiply(Fractions.of(-state[i])));
        });
        return new Polynomial(terms);
    }
}
