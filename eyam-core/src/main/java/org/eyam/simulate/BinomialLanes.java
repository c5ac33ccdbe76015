package org.eyam.simulate;

import org.eyam.kernel.Columns;
import org.eyam.random.Binomial;
import org.eyam.random.RandomStream;

/**
 * A binomial draw for each of many runs, each from its own stream and the same as {@link Binomial} would make. The draws are
 * sorted by method and packed together, so that no lane idles. For one thread.
 */
final class BinomialLanes {
    /** Fewer draws than this are quicker one by one. */
    private static final int FEWEST = 8;

    private final Columns inversion = new Columns(BinomialKernels.INVERSION).bind(new double[0]);
    private final Columns rejection = new Columns(BinomialKernels.REJECTION).bind(new double[0]);
    private final RandomStream random = new RandomStream();
    private final long[] words;
    private final double[] chances;
    private final int[] small;
    private final int[] large;
    private final double[][] in;
    private final double[][] out;

    /** @param words the runs' streams, one after another */
    BinomialLanes(long[] words) {
        this.words = words;
        int size = words.length / RandomStream.WORDS;
        chances = new double[size];
        small = new int[size];
        large = new int[size];
        in = new double[4][size];
        out = new double[1][size];
    }

    /** Each n must be a count, and each p from 0 to 1. */
    void sample(double[] n, double[] p, double[] draws, int count) {
        int smalls = 0;
        int larges = 0;
        // Sign bits stand in for comparisons throughout, since which way each goes is a matter of chance.
        for (int i = 0; i < count; i++) {
            double chance = Math.abs(below(0.5, p[i]) - p[i]);
            double mean = n[i] * chance;
            int inverted = below(mean, Binomial.INVERSION_LIMIT);
            chances[i] = chance;
            draws[i] = 0;
            small[smalls] = i;
            large[larges] = i;
            smalls += inverted & below(0, mean);
            larges += 1 - inverted;
        }
        finish(small, attempt(inversion, 1, small, smalls, n, draws), n, draws);
        while (larges >= FEWEST) {
            larges = attempt(rejection, 2, large, larges, n, draws);
        }
        finish(large, larges, n, draws);
        for (int i = 0; i < count; i++) {
            draws[i] = Math.abs(below(0.5, p[i]) * n[i] - draws[i]);
        }
    }

    private static int below(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    /** Tries once for each listed run, and leaves in the list, and counts, those whose try was rejected. */
    private int attempt(Columns kernel, int uniforms, int[] list, int count, double[] n, double[] draws) {
        if (count < FEWEST) {
            return count;
        }
        gather(uniforms == 2, list, count, n);
        kernel.run(in, out, count);
        return scatter(uniforms, list, count, n, draws);
    }

    private void gather(boolean pairs, int[] list, int count, double[] n) {
        double[] trials = in[0];
        double[] chance = in[1];
        double[] first = in[2];
        double[] second = in[3];
        for (int j = 0; j < count; j++) {
            int i = list[j];
            trials[j] = n[i];
            chance[j] = chances[i];
            // A stream that is made here and never escapes lives in registers.
            RandomStream stream = new RandomStream(words, i * RandomStream.WORDS);
            if (pairs) {
                first[j] = stream.openUniform();
                second[j] = stream.openUniform();
            } else {
                first[j] = stream.uniform();
            }
            stream.save(words, i * RandomStream.WORDS, 1);
        }
    }

    private int scatter(int uniforms, int[] list, int count, double[] n, double[] draws) {
        double[] results = out[0];
        int left = 0;
        for (int j = 0; j < count; j++) {
            int i = list[j];
            double draw = results[j];
            if (draw == BinomialKernels.UNDECIDED) {
                for (int u = 0; u < uniforms; u++) {
                    RandomStream.rewind(words, i * RandomStream.WORDS, 1);
                }
                draw = singly(i, n[i]);
            }
            draws[i] = draw;
            list[left] = i;
            left += below(draw, -0.5);
        }
        return left;
    }

    private void finish(int[] list, int count, double[] n, double[] draws) {
        for (int j = 0; j < count; j++) {
            draws[list[j]] = singly(list[j], n[list[j]]);
        }
    }

    private double singly(int run, double n) {
        random.load(words, run * RandomStream.WORDS, 1);
        double draw = Binomial.sample(random, n, chances[run]);
        random.save(words, run * RandomStream.WORDS, 1);
        return draw;
    }
}
