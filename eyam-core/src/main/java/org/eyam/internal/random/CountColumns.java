package org.eyam.internal.random;

/**
 * A binomial or Poisson draw for each of many runs, each from its own stream and the same as {@link BinomialSampler} or
 * {@link PoissonSampler} would make. The expansion of {@link CountQuantile} is worked out in short loops, which the JIT
 * vectorises, and the few draws that it leaves in doubt are made singly. For one thread.
 */
public final class CountColumns {
    /** So many runs are looked at to judge whether the expansion will decide most draws. */
    private static final int SAMPLED = 8;

    /** The words of the runs' streams. */
    private final long[] streams;

    private final double[] uniforms;
    private final double[] normals;
    private final double[] means;
    private final double[] sds;
    private final double[] reciprocals;
    private final double[] quantiles;
    private final double[] errors;
    private final double[] zeros;

    public CountColumns(int size) {
        streams = new long[RandomStream.WORDS * size];
        uniforms = new double[size];
        normals = new double[size];
        means = new double[size];
        sds = new double[size];
        reciprocals = new double[size];
        quantiles = new double[size];
        errors = new double[size];
        zeros = new double[size];
    }

    public void save(int run, RandomStream from) {
        from.save(streams, RandomStream.WORDS * run, 1);
    }

    public void load(int run, RandomStream into) {
        into.load(streams, RandomStream.WORDS * run, 1);
    }

    /** The next bits of one run's stream. */
    public long nextLong(int run) {
        RandomStream stream = new RandomStream(streams, RandomStream.WORDS * run, 1);
        long bits = stream.nextLong();
        stream.save(streams, RandomStream.WORDS * run, 1);
        return bits;
    }

    /** The draws must go to an array of their own. Parameters out of range give numbers without meaning. */
    public void binomial(double[] n, double[] p, double[] draws, int count) {
        drawUniforms(count);
        int wide = 0;
        for (int k = 0; k < SAMPLED; k++) {
            int i = k * count / SAMPLED;
            wide += n[i] * p[i] * (1 - p[i]) > 1 ? 1 : 0;
        }
        if (2 * wide < SAMPLED) {
            for (int i = 0; i < count; i++) {
                draws[i] = BinomialSampler.quantile(uniforms[i], n[i], p[i]);
            }
            return;
        }
        multiply(n, p, means, count);
        expand(means, p, draws, count);
        for (int i = 0; i < count; i++) {
            if (!(isDecided(i, draws) && draws[i] <= n[i])) {
                draws[i] = BinomialSampler.quantile(uniforms[i], n[i], p[i]);
            }
        }
    }

    /** The same for Poisson draws. */
    public void poisson(double[] mean, double[] draws, int count) {
        drawUniforms(count);
        boolean wide = mean[count / 2] > 1;
        if (wide) {
            expand(mean, zeros, draws, count);
        }
        for (int i = 0; i < count; i++) {
            if (!(wide && isDecided(i, draws))) {
                draws[i] = PoissonSampler.quantile(uniforms[i], mean[i]);
            }
        }
    }

    private void drawUniforms(int count) {
        for (int i = 0; i < count; i++) {
            // A stream that is made here and never escapes lives in registers.
            RandomStream stream = new RandomStream(streams, RandomStream.WORDS * i, 1);
            uniforms[i] = stream.openUniform();
            stream.save(streams, RandomStream.WORDS * i, 1);
        }
    }

    private boolean isDecided(int i, double[] draws) {
        return quantiles[i] >= 0 && sds[i] * sds[i] >= CountQuantile.LEAST_VARIANCE && draws[i] >= 0;
    }

    /** Leaves each quantile less its error and its draw, which is not negative if the draw is right. */
    private void expand(double[] mean, double[] p, double[] draws, int count) {
        normals(uniforms, normals, count);
        spreads(mean, p, sds, reciprocals, count);
        slopes(normals, p, sds, reciprocals, quantiles, count);
        quantiles(normals, p, mean, quantiles, count);
        errors(normals, sds, reciprocals, errors, count);
        floors(quantiles, errors, draws, count);
    }

    private static void multiply(double[] n, double[] p, double[] means, int count) {
        for (int i = 0; i < count; i++) {
            means[i] = n[i] * p[i];
        }
    }

    private static void normals(double[] u, double[] w, int count) {
        for (int i = 0; i < count; i++) {
            w[i] = NormalQuantile.approximate(u[i]);
        }
    }

    private static void spreads(double[] mean, double[] p, double[] sd, double[] reciprocal, int count) {
        for (int i = 0; i < count; i++) {
            double root = Math.sqrt(mean[i] * (1 - p[i]));
            sd[i] = root;
            reciprocal[i] = 1 / root;
        }
    }

    private static void slopes(double[] w, double[] p, double[] sd, double[] reciprocal, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = CountQuantile.slope(w[i], p[i], sd[i], reciprocal[i]);
        }
    }

    private static void quantiles(double[] w, double[] p, double[] mean, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            slopes[i] = mean[i] + CountQuantile.offset(w[i], p[i], slopes[i]);
        }
    }

    private static void errors(double[] w, double[] sd, double[] reciprocal, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = CountQuantile.errorWithTable(w[i], sd[i], reciprocal[i]);
        }
    }

    private static void floors(double[] x, double[] error, double[] draws, int count) {
        for (int i = 0; i < count; i++) {
            double draw = Math.floor(x[i] + error[i]);
            x[i] = x[i] - error[i] - draw;
            draws[i] = draw;
        }
    }
}
