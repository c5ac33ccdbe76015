package org.eyam.internal.analyze.field;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.analyze.algebra.Conservation;
import org.eyam.internal.analyze.algebra.ConservationLaw;
import org.eyam.internal.analyze.algebra.Polynomial;
import org.eyam.internal.model.Transition;

/**
 * The conservation laws of a vector field, and which of its states are only counters.
 *
 * @param all the laws among all states
 * @param live the states that must be constant at an equilibrium: all but the counters, which no rate reads and no total bounds
 * @param laws those among the live states
 * @param complete false if only the laws of the stoichiometry could be afforded
 */
public record ConservedTotals(List<ConservationLaw> all, BitSet live, List<ConservationLaw> laws, boolean complete) {
    /** In a closed model the laws of the stoichiometry suffice: any others only give the ratios of competing exits. */
    static ConservedTotals of(VectorField field) {
        BitSet every = StateSets.where(field.size(), i -> true);
        List<Transition> flows = field.flows().stream()
                .filter(flow -> !field.frozen(flow.rate()).isNumber(0))
                .toList();
        List<ConservationLaw> structural = Conservation.ofStoichiometry(flows, every);
        BitSet read = StateSets.read(field.drift());
        boolean closed = StateSets.within(read, bounded(structural));
        List<Polynomial> drift = closed
                ? List.of()
                : field.written().stream().map(field.expansion()::of).toList();
        List<ConservationLaw> symbolic = closed ? null : Conservation.ofTerms(drift, every);
        List<ConservationLaw> all = symbolic == null ? structural : symbolic;
        BitSet live = StateSets.union(read, bounded(all));
        List<ConservationLaw> laws =
                live.equals(every) ? all : symbolic == null ? null : Conservation.ofTerms(drift, live);
        return new ConservedTotals(
                all, live, laws == null ? Conservation.ofStoichiometry(flows, live) : laws, closed || symbolic != null);
    }

    private static BitSet bounded(List<ConservationLaw> laws) {
        return laws.stream()
                .filter(ConservationLaw::isNonNegative)
                .map(ConservationLaw::states)
                .reduce(new BitSet(), StateSets::union);
    }

    /** How many states are free to move. */
    public int dimension() {
        return live.cardinality() - laws.size();
    }

    /** The most that a state can be with the totals of a start; infinite if none bounds it. */
    public double bound(int state, double[] start) {
        return laws.stream()
                .filter(law -> law.weight(state) > 0 && law.isNonNegative())
                .mapToDouble(law -> law.total(start) / law.weight(state))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The laws, solved as by {@link DependentStates#of}. */
    public DependentStates solvedFor(double[] preference) {
        return DependentStates.of(
                laws.stream().map(law -> law.weights(preference.length)).toList(), preference);
    }

    /** Zero where rounding alone could explain it. */
    static double difference(double a, double b) {
        return Math.abs(a - b) < 1e-14 * Math.abs(a) ? 0 : a - b;
    }
}
