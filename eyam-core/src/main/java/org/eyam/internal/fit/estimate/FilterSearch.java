package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eyam.internal.fit.optimise.Matrices;

/**
 * One search by iterated filtering (IF2; Ionides, Nguyen, Atchadé, Stoev and King, 2015), as it stands between passes.
 *
 * @param z its estimate
 * @param logLikelihood there, by replicated filters
 * @param unitVariance the variance of one filter's log-likelihood there, times its particles
 * @param shape of the random walk's covariance. It is learnt from the particles' spread and drift, so that the walk follows a ridge
 * @param points some particles' unknowns, end to end, from which it goes on
 */
record FilterSearch(double[] z, double logLikelihood, double unitVariance, double[][] shape, double[] points) {
    /** One that has yet to begin. */
    static FilterSearch at(double[] z) {
        return new FilterSearch(z, Double.NEGATIVE_INFINITY, 0, Matrices.identity(z.length), z);
    }

    /** The same search, going on from one point. */
    FilterSearch movedTo(double[] other) {
        return new FilterSearch(other, logLikelihood, unitVariance, shape, other);
    }

    /** As numbers alone, for a checkpoint. */
    double[] packed() {
        return Stream.concat(
                        Stream.of(new double[] {logLikelihood, unitVariance}, z),
                        Stream.concat(Arrays.stream(shape), Stream.of(points)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static FilterSearch unpack(double[] packed, int size) {
        double[][] shape = new double[size][];
        Arrays.setAll(shape, i -> Arrays.copyOfRange(packed, 2 + (i + 1) * size, 2 + (i + 2) * size));
        return new FilterSearch(
                Arrays.copyOfRange(packed, 2, 2 + size),
                packed[0],
                packed[1],
                shape,
                Arrays.copyOfRange(packed, 2 + (size + 1) * size, packed.length));
    }
}
