package org.eyam.exact.space;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Tells quickly that a finite chain is far past the limit on states. It counts those that are reached when each transition
 * fires several times in a row: they form a coarser lattice, each point of which stands for a known number of states.
 */
public final class Census {
    /** About how many states each counted one should stand for. */
    private static final double SAMPLING = 64;
    /** How much too many the edges of the lattice can make the count, in each dimension. */
    private static final double EDGE = 1.4;

    private static final int MOST_DIMENSIONS = 12;
    private static final int LEAST_COUNT = 50_000;

    private Census() {}

    /** Refuses a chain that is sure to pass the limit. One that is near it is left to find out. */
    public static void requireRoom(Setup setup, Space space) {
        Rules rules = space.rules;
        double size = Structure.size(setup.scenario());
        if (size <= setup.maxStates() || Double.isInfinite(size) || !rules.isBoundedByJumps()) {
            return;
        }
        int dimensions = rank(rules, IntStream.range(0, rules.rates.size()));
        if (dimensions > MOST_DIMENSIONS) {
            return;
        }
        int stride = (int) Math.ceil(Math.pow(SAMPLING, 1.0 / dimensions) - 1e-9);
        double enough = Math.max(LEAST_COUNT, setup.maxStates() * Math.pow(EDGE / stride, dimensions));
        States coarse = rules.states(Integer.MAX_VALUE);
        double[] state = rules.blank();
        double[] rates = new double[rules.rates.size()];
        BitSet used = new BitSet();
        BitSet none = new BitSet();
        coarse.number(space.states.read(0, state));
        for (int number = 0; number < coarse.size(); number++) {
            for (int j = 0; j < rates.length; j++) {
                coarse.read(number, state);
                int fired = 0;
                for (; fired < stride && rules.rates(space.time, state, rates) > 0 && rates[j] > 0; fired++) {
                    rules.jump(j, 1, state);
                    rules.settle(space.time, state, none, passed -> {});
                }
                if (fired == stride) {
                    used.set(j);
                    coarse.number(state);
                }
            }
            if (coarse.size() > enough) {
                if (coarse.size() * Math.pow(stride / EDGE, rank(rules, used.stream())) >= setup.maxStates()) {
                    throw States.pastLimit(setup.maxStates());
                }
                enough *= 2;
            }
        }
    }

    private static int rank(Rules rules, IntStream transitions) {
        double[][] jumps = transitions
                .mapToObj(j -> {
                    double[] jump = rules.blank();
                    rules.jump(j, 1, jump);
                    return jump;
                })
                .toArray(double[][]::new);
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(jumps)).getRank();
    }
}
