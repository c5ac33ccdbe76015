package org.eyam.internal.fit.filter;

import java.util.Arrays;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * The weighting step: the observation density of one row of data for each particle. Many particles hold the same counts, so
 * densities are cached. For one thread.
 */
final class ParticleWeighting implements Particles.Observer {
    private static final int MOST_KEPT = 2048;

    private final Observations observations;
    private final int row;
    private final Genealogy ancestors;
    private final Genealogy generation;
    private final int[] parents;
    private final Particles.Observer also;
    private final int width;
    private final int mask;

    /** Entries of a row's arguments and then their log-density. NaN equals nothing, and so marks an empty one. */
    private final double[] kept;

    ParticleWeighting(
            Observations observations,
            int row,
            Genealogy ancestors,
            Genealogy generation,
            int[] parents,
            Particles.Observer also) {
        this.observations = observations;
        this.row = row;
        this.ancestors = ancestors;
        this.generation = generation;
        this.parents = parents;
        this.also = also;
        width = observations.argumentCount();
        mask = Integer.highestOneBit(Math.min(MOST_KEPT, 1 + parents.length / width)) - 1;
        kept = new double[(mask + 1) * (width + 1)];
        Arrays.fill(kept, Double.NaN);
    }

    @Override
    public void begin(int from, int to) {
        generation.descend(ancestors, parents, from, to);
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
                kept[at + width] = observations.logDensity(row, arguments, 0);
                System.arraycopy(arguments, 0, kept, at, width);
                break;
            }
        }
        return kept[at + width];
    }
}
