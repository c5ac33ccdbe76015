package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;

import java.util.Arrays;
import org.eyam.internal.kernel.Columns;
import org.eyam.internal.random.Binomial;
import org.eyam.internal.random.RandomStream;

/**
 * A binomial draw for each of many runs, each from its own stream and the same as {@link Binomial} would make. The draws are
 * sorted by method and packed together, so that no lane idles. For one thread.
 */
final class BinomialLanes {
    /** Fewer draws than this are quicker one by one. */
    private static final int FEWEST = 8;

    private static final double[] LEAST_MEAN = BinomialKernels.SORTING.constants(new double[] {Double.MIN_VALUE});
    private static final double[] LARGE_MEAN =
            BinomialKernels.SORTING.constants(new double[] {Binomial.INVERSION_LIMIT});

    private final Columns inversion = new Columns(BinomialKernels.INVERSION).bind(new double[0]);
    private final Columns rejection = new Columns(BinomialKernels.REJECTION).bind(new double[0]);
    private final RandomStream random = new RandomStream();
    private final long[] words;
    private final double[] sorting = BinomialKernels.SORTING.newNumbers();
    private final long[] laneBits = BinomialKernels.SORTING.newBits();
    private final int[] small;
    private final int[] large;
    private final double[][] in;
    private final double[][] out;

    /** @param words the runs' streams, one after another */
    BinomialLanes(long[] words) {
        this.words = words;
        int size = words.length / RandomStream.WORDS;
        Arrays.setAll(laneBits, lane -> 1L << lane);
        small = new int[size];
        large = new int[size];
        in = new double[4][size];
        out = new double[1][size];
    }

    /** Each n must be a count, and each p from 0 to 1. */
    void sample(double[] n, double[] p, double[] draws, int count) {
        int smalls = 0;
        int larges = 0;
        for (int from = 0; from < count; from += LANES) {
            int length = Math.min(LANES, count - from);
            System.arraycopy(n, from, sorting, 0, length);
            System.arraycopy(p, from, sorting, LANES, length);
            long used = -1L >>> (LANES - length);
            long some = BinomialKernels.SORTING.run(sorting, laneBits, LEAST_MEAN) & used;
            long many = BinomialKernels.SORTING.run(sorting, laneBits, LARGE_MEAN) & used;
            System.arraycopy(sorting, 2 * LANES, draws, from, length);
            smalls = append(small, smalls, from, some & ~many);
            larges = append(large, larges, from, many);
        }
        finish(small, attempt(inversion, 1, small, smalls, n, p, draws), n, p, draws);
        while (larges >= FEWEST) {
            larges = attempt(rejection, 2, large, larges, n, p, draws);
        }
        finish(large, larges, n, p, draws);
    }

    private static int append(int[] list, int size, int first, long lanes) {
        int end = size;
        for (long left = lanes; left != 0; left &= left - 1) {
            list[end++] = first + Long.numberOfTrailingZeros(left);
        }
        return end;
    }

    /** Tries once for each listed run, and leaves in the list, and counts, those whose try was rejected. */
    private int attempt(Columns kernel, int uniforms, int[] list, int count, double[] n, double[] p, double[] draws) {
        if (count < FEWEST) {
            return count;
        }
        gather(uniforms == 2, list, count, n, p);
        kernel.run(in, out, count);
        return scatter(uniforms, list, count, n, p, draws);
    }

    private void gather(boolean pairs, int[] list, int count, double[] n, double[] p) {
        double[] trials = in[0];
        double[] chance = in[1];
        double[] first = in[2];
        double[] second = in[3];
        for (int j = 0; j < count; j++) {
            int i = list[j];
            trials[j] = n[i];
            chance[j] = p[i];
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

    private int scatter(int uniforms, int[] list, int count, double[] n, double[] p, double[] draws) {
        double[] results = out[0];
        int left = 0;
        for (int j = 0; j < count; j++) {
            int i = list[j];
            double draw = results[j];
            if (draw == BinomialKernels.UNDECIDED) {
                for (int u = 0; u < uniforms; u++) {
                    RandomStream.rewind(words, i * RandomStream.WORDS, 1);
                }
                draw = singly(i, n[i], p[i]);
            }
            draws[i] = draw;
            list[left] = i;
            // The sign bit, since whether a try is rejected cannot be predicted.
            left += (int) (Double.doubleToRawLongBits(draw) >>> 63);
        }
        return left;
    }

    private void finish(int[] list, int count, double[] n, double[] p, double[] draws) {
        for (int j = 0; j < count; j++) {
            draws[list[j]] = singly(list[j], n[list[j]], p[list[j]]);
        }
    }

    private double singly(int run, double n, double p) {
        random.load(words, run * RandomStream.WORDS, 1);
        double draw = Binomial.sample(random, n, p);
        random.save(words, run * RandomStream.WORDS, 1);
        return draw;
    }
}
