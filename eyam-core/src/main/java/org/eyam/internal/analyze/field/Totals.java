package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.algebra.Conservation;
import org.eyam.internal.analyze.algebra.Law;
import org.eyam.internal.analyze.algebra.Polynomial;
import org.eyam.internal.model.Transition;

/**
 * What a field conserves, and which of its states only keep count.
 *
 * @param all the laws among all states
 * @param live the states that an equilibrium must hold still: all but the counters, which nothing reads and no total bounds
 * @param laws those among the live states
 * @param thorough false if only the laws that each transition keeps by itself could be afforded
 */
public record Totals(List<Law> all, BitSet live, List<Law> laws, boolean thorough) {
    /**
     * In a closed model the flows' own laws are all that is wanted: the rest only say in what ratio competing exits share
     * their members.
     */
    static Totals of(Field field) {
        BitSet every = Sets.where(field.size(), i -> true);
        List<Transition> flows = field.flows().stream()
                .filter(flow -> !field.frozen(flow.rate()).isNumber(0))
                .toList();
        List<Law> plain = Conservation.ofFlows(flows, every);
        BitSet read = Sets.read(field.drift());
        boolean closed = Sets.within(read, bounded(plain));
        List<Polynomial> drift = closed
                ? List.of()
                : field.written().stream().map(field.expansion()::of).toList();
        List<Law> deep = closed ? null : Conservation.ofTerms(drift, every);
        List<Law> all = deep == null ? plain : deep;
        BitSet live = Sets.union(read, bounded(all));
        List<Law> laws = live.equals(every) ? all : deep == null ? null : Conservation.ofTerms(drift, live);
        return new Totals(all, live, laws == null ? Conservation.ofFlows(flows, live) : laws, closed || deep != null);
    }

    private static BitSet bounded(List<Law> laws) {
        return laws.stream().filter(Law::isNonNegative).map(Law::states).reduce(new BitSet(), Sets::union);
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

    /**
     * Solves the laws for some of the states.
     *
     * @param preference the larger, the sooner a state is solved for; never if it is zero
     */
    public Dependence solvedFor(double[] preference) {
        List<double[]> rows = new ArrayList<>();
        for (Law law : laws) {
            rows.add(IntStream.range(0, preference.length)
                    .mapToDouble(law::weight)
                    .toArray());
        }
        Map<Integer, double[]> solved = new TreeMap<>();
        for (int k = 0; k < rows.size(); k++) {
            double[] row = rows.get(k);
            int pivot = IntStream.range(0, row.length)
                    .filter(i -> row[i] != 0 && preference[i] > 0)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> preference[i]))
                    .orElse(-1);
            if (pivot >= 0) {
                double weight = row[pivot];
                Arrays.setAll(row, i -> row[i] / weight);
                for (int j = 0; j < rows.size(); j++) {
                    double[] other = rows.get(j);
                    double factor = j == k ? 0 : other[pivot];
                    for (int i = 0; i < row.length && factor != 0; i++) {
                        other[i] = difference(other[i], factor * row[i]);
                    }
                }
                solved.put(pivot, row);
            }
        }
        return new Dependence(solved);
    }

    /** Zero where rounding alone could explain it. */
    static double difference(double a, double b) {
        return Math.abs(a - b) < 1e-14 * Math.abs(a) ? 0 : a - b;
    }
}
