package org.eyam.internal.summary;

import java.io.Serializable;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The streaming summary of one quantity over runs. Every result depends, bit for bit, on the values and the capacity
 * alone: not on their order, nor on how they were divided among summaries and merged.
 *
 * <p>The count, least and greatest value are exact, and the mean and standard deviation correctly rounded, always.
 * Whole numbers from 0 to below 4 times the capacity are counted one by one, so quantiles are {@linkplain #exact exact}
 * while there are at most {@code capacity} distinct finite values besides those. Beyond that the other values keep
 * their leading b bits after the first, with b as large as leaves at most {@code capacity} bins, and a quantile is
 * within a relative 2^-(b+1) of the sample's. If they have one sign and lie in d doublings (2^e to 2^(e+1)), that is
 * less than d / capacity: at capacity 4,096, 0.1% for values from 1,024 to 16,383. With more doublings than capacity,
 * a bin spans several and only the order of magnitude is kept.
 *
 * <p>A summary holds at least 2^31 - 1 values, and throws {@link ArithmeticException} rather than overflow. Negative zero
 * counts as zero. Reading rearranges the storage, so even readers must not share a summary between threads.
 */
public final class StreamingSummary implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int LEAST_CAPACITY = 64;
    private static final int GREATEST_CAPACITY = 65_536;
    private static final long BUDGET_BYTES = 64L << 20;

    /** What a full sketch takes for each unit of capacity. A full window takes 16. */
    private static final int UNIT_BYTES = 18;

    /** A whole number added to this stands in the low bits, which are quicker to take than a cast. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int[] EMPTY = {};

    private final int capacity;

    /** How often each whole number from {@link #first} on has come. */
    private int[] window = EMPTY;

    private int first;
    private long count;
    private long undefined;
    private long negativeInfinities;
    private long positiveInfinities;
    private @Nullable QuantileSketch sketch;

    /** An empty summary with a capacity from 2 to 65,536. */
    public StreamingSummary(int capacity) {
        if (capacity < 2 || capacity > GREATEST_CAPACITY) {
            throw new IllegalArgumentException("a summary's capacity must be from 2 to 65536, not " + capacity);
        }
        this.capacity = capacity;
    }

    /**
     * The greatest capacity, a power of two from 64 to 65,536, at which so many summaries fit in 64 MB when all their
     * sketches or all their windows are full. With both full they take nearly twice that.
     */
    public static int capacityFor(long cells) {
        long fitting = Long.highestOneBit(BUDGET_BYTES / UNIT_BYTES / Math.max(1, cells));
        return (int) Math.max(LEAST_CAPACITY, Math.min(GREATEST_CAPACITY, fitting));
    }

    public void add(double value) {
        int whole = (int) value;
        int at = whole - first;
        int[] counts = window;
        if (whole == value && at >= 0 && at < counts.length) {
            counts[at] = Math.incrementExact(counts[at]);
            count++;
        } else {
            addOutsideWindow(value, whole);
        }
    }

    /** Adds so many values that lie a stride apart. */
    void addAll(double[] values, int from, int stride, int many) {
        // No counter can overflow unless the count does.
        boolean roomy = count + many <= Integer.MAX_VALUE;
        for (int done = 0; done < many; done++) {
            done += roomy ? addInsideWindow(values, from + done * stride, stride, many - done) : 0;
            if (done < many) {
                add(values[from + done * stride]);
            }
        }
    }

    /** Stops at the first value that the window does not hold, and returns how many it took. */
    private int addInsideWindow(double[] values, int from, int stride, int many) {
        int[] counts = window;
        long origin = Double.doubleToRawLongBits(ROUNDER + first);
        int taken = 0;
        for (int index = from; taken < many; taken++, index += stride) {
            double shifted = values[index] + ROUNDER;
            long at = Double.doubleToRawLongBits(shifted) - origin;
            long misfit = Double.doubleToRawLongBits(shifted - ROUNDER - values[index]) | at >>> 31;
            if (misfit != 0 || (int) at >= counts.length) {
                break;
            }
            counts[(int) at]++;
        }
        count += taken;
        return taken;
    }

    private void addOutsideWindow(double value, int whole) {
        if (Double.isNaN(value)) {
            undefined++;
            return;
        }
        if (whole == value && whole >= 0 && whole < 4 * capacity) {
            cover(whole, whole + 1);
            window[whole - first] = 1;
        } else if (value == Double.POSITIVE_INFINITY) {
            positiveInfinities++;
        } else if (value == Double.NEGATIVE_INFINITY) {
            negativeInfinities++;
        } else {
            sketch().add(value);
        }
        count++;
    }

    /** Widens the window to hold [from, to), with room to spare on the side that grew. */
    private void cover(int from, int to) {
        int end = first + window.length;
        if (window.length == 0) {
            first = from;
            window = new int[to - from];
        } else if (from < first || to > end) {
            int spare = window.length / 2;
            int low = from < first ? Math.max(0, from - spare) : first;
            int high = to > end ? Math.min(4 * capacity, to + spare) : end;
            int[] wider = new int[high - low];
            System.arraycopy(window, 0, wider, first - low, window.length);
            window = wider;
            first = low;
        }
    }

    private QuantileSketch sketch() {
        if (sketch == null) {
            sketch = new QuantileSketch(capacity);
        }
        return sketch;
    }

    /** Adds the values of another summary of the same capacity, which stays as it is. */
    public void merge(StreamingSummary other) {
        if (other.capacity != capacity) {
            throw new IllegalArgumentException(
                    "summaries of capacities " + capacity + " and " + other.capacity + " cannot merge");
        }
        if (other.window.length > 0) {
            cover(other.first, other.first + other.window.length);
            int offset = other.first - first;
            for (int i = 0; i < other.window.length; i++) {
                window[offset + i] = Math.addExact(window[offset + i], other.window[i]);
            }
        }
        if (other.sketch != null) {
            sketch().merge(other.sketch);
        }
        count += other.count;
        undefined += other.undefined;
        negativeInfinities += other.negativeInfinities;
        positiveInfinities += other.positiveInfinities;
    }

    /** How many values were not NaN. All other results describe these. */
    public long count() {
        return count;
    }

    /** How many values were NaN. */
    public long undefined() {
        return undefined;
    }

    /** Whether the quantiles are exactly those of the sample. */
    public boolean exact() {
        return sketch == null || sketch.exact();
    }

    /** The mean; NaN with no values, or with infinities of both signs. */
    public double mean() {
        if (negativeInfinities > 0 || positiveInfinities > 0) {
            return min() + max();
        }
        return count == 0 ? Double.NaN : sum().over(BigInteger.valueOf(count));
    }

    /** The standard deviation, dividing by n - 1; NaN with fewer than two values, or with an infinite one. */
    public double sd() {
        if (count < 2 || negativeInfinities > 0 || positiveInfinities > 0) {
            return Double.NaN;
        }
        DyadicRational sum = sum();
        DyadicRational spread =
                sumOfSquares().times(DyadicRational.of(count, 0)).minus(sum.times(sum));
        return spread.rootOver(BigInteger.valueOf(count).multiply(BigInteger.valueOf(count - 1)));
    }

    private DyadicRational sum() {
        long sum = 0;
        for (int i = 0; i < window.length; i++) {
            sum += (long) (first + i) * window[i];
        }
        return sketch == null
                ? DyadicRational.of(sum, 0)
                : DyadicRational.of(sum, 0).plus(sketch.sum());
    }

    private DyadicRational sumOfSquares() {
        // In two parts, since the whole can pass 2^63.
        long low = 0;
        long high = 0;
        for (int i = 0; i < window.length; i++) {
            long value = (long) first + i;
            long total = value * window[i];
            low += (total & 0xFFFFFF) * value;
            high += (total >>> 24) * value;
        }
        DyadicRational squares = DyadicRational.of(low, 0).plus(DyadicRational.of(high, 24));
        return sketch == null ? squares : squares.plus(sketch.sumOfSquares());
    }

    /** The least value; NaN with none. */
    public double min() {
        if (negativeInfinities > 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return count == 0 ? Double.NaN : leastFinite();
    }

    /** The greatest value; NaN with none. */
    public double max() {
        if (positiveInfinities > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return count == 0 ? Double.NaN : greatestFinite();
    }

    private double leastFinite() {
        double least = sketch == null ? Double.POSITIVE_INFINITY : sketch.min();
        for (int i = 0; i < window.length; i++) {
            if (window[i] > 0) {
                return Math.min(least, first + i);
            }
        }
        return least;
    }

    private double greatestFinite() {
        double greatest = sketch == null ? Double.NEGATIVE_INFINITY : sketch.max();
        for (int i = window.length - 1; i >= 0; i--) {
            if (window[i] > 0) {
                return Math.max(greatest, first + i);
            }
        }
        return greatest;
    }

    /** The least value whose cumulative share reaches a level from 0 to 1; NaN with no values. */
    public double quantile(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new IllegalArgumentException("a quantile's level must be from 0 to 1, not " + level);
        }
        // The product may round across a whole number, but a share equal to the level rounds just as the level did.
        long rank = Math.max(1, (long) (level * count) - 1);
        while (rank < count && (double) rank / count < level) {
            rank++;
        }
        if (rank <= Math.max(1, negativeInfinities)) {
            return min();
        }
        return rank > count - Math.max(1, positiveInfinities) ? max() : finiteAt(rank - negativeInfinities);
    }

    /** Walks up through the window and the sketch together. */
    private double finiteAt(long rank) {
        long left = rank;
        int at = 0;
        if (sketch != null) {
            int bins = sketch.sort();
            for (int bin = 0; bin < bins; bin++) {
                double value = sketch.middle(bin);
                for (; at < window.length && first + at < value; at++) {
                    left -= window[at];
                    if (left <= 0) {
                        return first + at;
                    }
                }
                left -= sketch.count(bin);
                if (left <= 0) {
                    return value;
                }
            }
        }
        for (; left > window[at]; at++) {
            left -= window[at];
        }
        return first + at;
    }

    /** The finite values in about so many bins: fewer where round edges need it, and at most one more. */
    public Histogram histogram(int bins) {
        if (bins < 1) {
            throw new IllegalArgumentException("a histogram needs at least one bin, not " + bins);
        }
        if (count == negativeInfinities + positiveInfinities) {
            return new Histogram(new double[0], 1, new double[0]);
        }
        RoundBins round = new RoundBins(leastFinite(), greatestFinite(), bins, sketch == null || sketch.whole());
        for (int i = 0; i < window.length; i++) {
            if (window[i] > 0) {
                round.spread(first + i, first + i, window[i]);
            }
        }
        if (sketch != null) {
            sketch.spreadOver(round);
        }
        return round.shares(count);
    }
}
