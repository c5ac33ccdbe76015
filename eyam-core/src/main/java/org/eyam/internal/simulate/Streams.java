package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;

import java.util.Arrays;
import org.eyam.internal.random.RandomStream;

/** The random streams of many runs, held in sets of lanes as the {@link BinomialKernels} take them. For one thread. */
final class Streams {
    private final long[][] sets;

    Streams(int runs) {
        sets = new long[(runs + LANES - 1) / LANES][];
        Arrays.setAll(sets, set -> BinomialKernels.newBits());
    }

    /** The rows of bits that hold a run's stream. */
    long[] set(int run) {
        return sets[run / LANES];
    }

    /** Where in those its first word is. */
    static int at(int run) {
        return BinomialKernels.STREAM * LANES + run % LANES;
    }

    void load(int run, RandomStream into) {
        into.load(set(run), at(run), LANES);
    }

    void save(int run, RandomStream from) {
        from.save(set(run), at(run), LANES);
    }
}
