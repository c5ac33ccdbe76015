package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/** What the stoichiometry alone says about a model's Markov chain: whether it is acyclic, and a bound on its number of states. */
public final class ChainStructure {
    private static final int MOST_ROUNDS = 2000;
    private static final int MOST_RISE = 10_000;

    private ChainStructure() {}

    /**
     * Weights of the slots whose sum every transition raises, which proves the chain acyclic and orders it topologically, or
     * null if the perceptron algorithm finds none.
     */
    static long @Nullable [] levels(StateTransitions rules) {
        if (rules.dynamics.model().events().stream().anyMatch(event -> event.kind() == Event.Kind.WHEN)) {
            return null;
        }
        Stoichiometry changes = rules.stoichiometry;
        long[] weights = new long[rules.dynamics.slots()];
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean settled = true;
            for (int j = 0; j < changes.count(); j++) {
                if (changes.first[j] < changes.first[j + 1] && rise(changes, j, weights) <= 0) {
                    settled = false;
                    for (int k = changes.first[j]; k < changes.first[j + 1]; k++) {
                        weights[changes.slot[k]] += (long) changes.amount[k];
                    }
                }
            }
            if (settled) {
                boolean modest =
                        IntStream.range(0, changes.count()).allMatch(j -> rise(changes, j, weights) < MOST_RISE);
                return modest ? weights : null;
            }
        }
        return null;
    }

    static double rise(Stoichiometry changes, int transition, long[] weights) {
        double rise = 0;
        for (int k = changes.first[transition]; k < changes.first[transition + 1]; k++) {
            rise += changes.amount[k] * (double) weights[changes.slot[k]];
        }
        return rise;
    }

    /**
     * How many ways there are to share out the totals that the transitions conserve or only lower, or infinity if there is
     * a state in no such total. Events are left aside.
     */
    public static double size(Scenario scenario) {
        FlatModel model = scenario.model();
        double[] weights = conserved(model);
        if (weights.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        int[] family = IntStream.range(0, weights.length).toArray();
        boolean[] moves = new boolean[weights.length];
        boolean[] dwindles = new boolean[weights.length];
        for (Transition transition : model.transitions()) {
            List<Transition.Term> changes = transition.changes();
            for (Transition.Term change : changes) {
                int from = family[change.state()];
                int to = family[changes.get(0).state()];
                Arrays.setAll(family, i -> family[i] == from ? to : family[i]);
                moves[change.state()] = true;
                dwindles[change.state()] |= gain(changes, weights) < 0;
            }
        }
        double size = 1;
        for (int head = 0; head < weights.length; head++) {
            double total = 0;
            int free = -1;
            boolean leaky = false;
            for (int i = 0; i < weights.length; i++) {
                if (family[i] == head && moves[i]) {
                    total += weights[i] * scenario.starts()[i];
                    leaky |= dwindles[i];
                    free++;
                }
            }
            for (int k = 1; k <= free + (leaky ? 1 : 0); k++) {
                size = Math.min(Double.MAX_VALUE, size * (total + k) / k);
            }
        }
        return size;
    }

    /** Weights of at least 1 whose sum no transition raises, or none if none are found. */
    private static double[] conserved(FlatModel model) {
        double[] weights = new double[model.states().size()];
        Arrays.fill(weights, 1);
        List<List<Transition.Term>> jumps =
                model.transitions().stream().map(Transition::changes).toList();
        for (int round = 0; round < 50; round++) {
            boolean settled = true;
            for (List<Transition.Term> jump : jumps) {
                double gain = gain(jump, weights);
                if (gain > 0) {
                    Optional<Transition.Term> used =
                            jump.stream().filter(term -> term.count() < 0).findFirst();
                    if (used.isEmpty()) {
                        return new double[0];
                    }
                    weights[used.get().state()] -= gain / used.get().count();
                    settled = false;
                }
            }
            if (settled) {
                return Arrays.stream(weights).allMatch(weight -> weight < 1e9) ? weights : new double[0];
            }
        }
        return new double[0];
    }

    private static double gain(List<Transition.Term> jump, double[] weights) {
        return jump.stream()
                .mapToDouble(term -> term.count() * weights[term.state()])
                .sum();
    }
}
