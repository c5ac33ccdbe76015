package org.eyam.internal.exact.space;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.internal.exact.markov.DenseRows;
import org.eyam.internal.exact.markov.Interruption;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Detects quickly that a Markov chain is far past the limit on states. It counts the states reached when each transition fires
 * several times in a row: they form a coarser lattice, each point of which stands for a known number of states.
 */
public final class StateCountEstimate {
    /** About how many states are counted. */
    private static final double COUNT = 50_000;
    /** How much too many the edges of the lattice can make the count, in each dimension. */
    private static final double EDGE = 1.4;

    private static final int MOST_DIMENSIONS = 12;
    private static final double UNBOUNDED_MARGIN = 1000;

    private StateCountEstimate() {}

    /**
     * Refuses a chain that is sure to pass the limit; one that is near it is left to find out. A chain with no bound is
     * judged by its states with no more individuals than it starts with, and far more leniently.
     */
    public static void requireWithinLimit(ChainSetup setup, StateSpace space) {
        StateTransitions rules = space.rules;
        double size = ChainStructure.size(setup.scenario());
        if (size <= setup.maxStates() || !rules.changesOnlyByTransitions()) {
            return;
        }
        int dimensions = rank(rules, IntStream.range(0, rules.propensities.size()));
        double most = setup.maxStates();
        double ceiling = Double.POSITIVE_INFINITY;
        if (Double.isInfinite(size)) {
            most *= UNBOUNDED_MARGIN;
            ceiling = DenseRows.sum(space.states.read(0, rules.newState()));
            size = dimensions < 2 ? 0 : Math.pow(ceiling, dimensions);
        }
        boolean exceeds;
        try {
            exceeds = size > most && dimensions <= MOST_DIMENSIONS && exceeds(space, dimensions, most, ceiling);
        } catch (ComputationException badRate) {
            // It is an error only if the job itself gets to that state.
            exceeds = false;
        }
        if (exceeds) {
            throw StateIndex.pastLimit(setup.maxStates());
        }
    }

    private static boolean exceeds(StateSpace space, int dimensions, double most, double ceiling) {
        StateTransitions rules = space.rules;
        int stride = (int) Math.max(2, Math.ceil(EDGE * Math.pow(most / COUNT, 1.0 / dimensions)));
        double enough = COUNT;
        StateIndex coarse = rules.states(Integer.MAX_VALUE);
        double[] state = rules.newState();
        double[] propensities = new double[rules.propensities.size()];
        BitSet used = new BitSet();
        BitSet none = new BitSet();
        coarse.number(space.states.read(0, state));
        for (int number = 0; number < coarse.size() && enough <= 16 * COUNT; number++) {
            Interruption.check();
            for (int j = 0; j < propensities.length; j++) {
                coarse.read(number, state);
                int fired = 0;
                for (;
                        fired < stride
                                && rules.propensities(space.time, state, propensities) > 0
                                && propensities[j] > 0;
                        fired++) {
                    rules.stoichiometry.apply(j, 1, state);
                    rules.settle(space.time, state, none, passed -> {});
                }
                if (fired == stride && DenseRows.sum(state) <= ceiling) {
                    used.set(j);
                    coarse.number(state);
                }
            }
            if (coarse.size() > enough) {
                if (coarse.size() * Math.pow(stride / EDGE, rank(rules, used.stream())) >= most) {
                    return true;
                }
                enough *= 2;
            }
        }
        return false;
    }

    private static int rank(StateTransitions rules, IntStream transitions) {
        double[][] jumps = transitions
                .mapToObj(j -> {
                    double[] jump = rules.newState();
                    rules.stoichiometry.apply(j, 1, jump);
                    return jump;
                })
                .toArray(double[][]::new);
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(jumps)).getRank();
    }
}
