package org.eyam.internal.fit.likelihood;

import java.util.Arrays;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** Weighs particles against one row of data. Many hold the same counts, so it remembers densities. For one thread. */
final class Weigher implements Swarm.Observer {
    private static final int MOST_KEPT = 2048;

    private final Evidence evidence;
    private final int row;
    private final Generation elders;
    private final Generation generation;
    private final int[] parents;
    private final Swarm.Observer also;
    private final int width;
    private final int mask;

    /** Entries of a row's arguments and then their log-density. NaN equals nothing, and so marks an empty one. */
    private final double[] kept;

    Weigher(Evidence evidence, int row, Generation elders, Generation generation, int[] parents, Swarm.Observer also) {
        this.evidence = evidence;
        this.row = row;
        this.elders = elders;
        this.generation = generation;
        this.parents = parents;
        this.also = also;
        width = 2 * evidence.width();
        mask = Integer.highestOneBit(Math.min(MOST_KEPT, 1 + parents.length / width)) - 1;
        kept = new double[(mask + 1) * (width + 1)];
        Arrays.fill(kept, Double.NaN);
    }

    @Override
    public void begin(int from, int to) {
        generation.descend(elders, parents, from, to);
    }

    @Override
    public void accept(int particle, double @Nullable [] arguments, RandomStream random) {
        generation.weights.values[particle] = arguments == null ? Double.NEGATIVE_INFINITY : logDensity(arguments);
        also.accept(particle, arguments, random);
    }

    @Override
    public void finish(int from, int to) {
        generation.close(from, to);
    }

    private double logDensity(double[] arguments) {
        long hash = 0;
        for (double argument : arguments) {
            hash = (hash + Long.rotateRight(Double.doubleToRawLongBits(argument), 36)) * 0x9E3779B97F4A7C15L;
        }
        int at = ((int) (hash >>> 48) & mask) * (width + 1);
        for (int i = 0; i < width; i++) {
            if (kept[at + i] != arguments[i]) {
                kept[at + width] = evidence.logDensity(row, arguments, 0);
                System.arraycopy(arguments, 0, kept, at, width);
                break;
            }
        }
        return kept[at + width];
    }
}
