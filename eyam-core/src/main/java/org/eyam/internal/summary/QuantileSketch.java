package org.eyam.internal.summary;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Counts finite, non-zero values in bins named by their leading bits, dropping as few bits as leave at most
 * {@code capacity} bins. More values never make fewer bins, so the bits dropped depend on the set of values alone.
 */
final class QuantileSketch implements Serializable {
    private static final long serialVersionUID = 1;

    /** Merging visits slots this far apart, since keys taken in the order of their hashes would pile up. */
    private static final int STRIDE = 16;

    private final int capacity;
    private final ExactSum sum = new ExactSum();
    private final ExactSum squares = new ExactSum();
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private boolean whole = true;

    /** Kept within an int, which bounds every bin and every limb of the sums. */
    private int total;

    // A hash table with linear probing, in which a count of 0 marks a free slot; or, once sorted, just the bins.
    private long[] keys = new long[2];
    private int[] counts = new int[2];
    private boolean sorted;
    private int size;
    private int room = 1;
    private int dropped;

    QuantileSketch(int capacity) {
        this.capacity = capacity;
    }

    void add(double value) {
        total = Math.incrementExact(total);
        if (value < min) {
            min = value;
        }
        if (value > max) {
            max = value;
        }
        whole = whole && value == Math.rint(value);
        long bits = Double.doubleToRawLongBits(value);
        sum.add(bits);
        squares.addSquare(bits);
        if (sorted) {
            rehash(0);
        }
        // Inverting a negative number's magnitude puts the keys in the order of the values.
        put((bits ^ (bits >> 63 >>> 1)) >> dropped, 1);
        if (size > room) {
            makeRoom();
        }
    }

    void merge(QuantileSketch other) {
        total = Math.addExact(total, other.total);
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
        whole &= other.whole;
        sum.merge(other.sum);
        squares.merge(other.squares);
        if (sorted || dropped < other.dropped || room < other.room) {
            room = Math.max(room, other.room);
            rehash(Math.max(0, other.dropped - dropped));
        }
        for (int start = 0; start < STRIDE; start++) {
            for (int slot = start; slot < other.keys.length; slot += STRIDE) {
                if (other.counts[slot] > 0) {
                    put(other.keys[slot] >> (dropped - other.dropped), other.counts[slot]);
                    if (size > room) {
                        makeRoom();
                    }
                }
            }
        }
    }

    /** The slot that holds a key, or the free one where it belongs. */
    private int slotOf(long key) {
        int slot = (int) (((key * 0x9E3779B97F4A7C15L) >>> 32) * keys.length >>> 32);
        while (keys[slot] != key && counts[slot] != 0) {
            slot = slot + 1 == keys.length ? 0 : slot + 1;
        }
        return slot;
    }

    private void put(long key, int count) {
        int slot = slotOf(key);
        if (counts[slot] == 0) {
            keys[slot] = key;
            size++;
        }
        counts[slot] += count;
    }

    private void makeRoom() {
        if (room < capacity) {
            room = Math.min(capacity, 4 * room);
            rehash(0);
        }
        while (size > capacity) {
            rehash(dropped == 0 ? bitsToJoinNearest() : 1);
        }
    }

    /** At first dozens of bits may have to go before any two values share a bin; one sort finds how many. */
    private int bitsToJoinNearest() {
        long[] ordered = orderedKeys();
        int shared = 0;
        for (int i = 1; i < ordered.length; i++) {
            shared = Math.max(shared, Long.numberOfLeadingZeros(ordered[i - 1] ^ ordered[i]));
        }
        return Long.SIZE - shared;
    }

    private void rehash(int drop) {
        long[] oldKeys = keys;
        int[] oldCounts = counts;
        keys = new long[room + room / 2 + 1];
        counts = new int[keys.length];
        sorted = false;
        size = 0;
        dropped += drop;
        for (int slot = 0; slot < oldKeys.length; slot++) {
            if (oldCounts[slot] > 0) {
                put(oldKeys[slot] >> drop, oldCounts[slot]);
            }
        }
    }

    private long[] orderedKeys() {
        long[] ordered = new long[size];
        for (int slot = 0, found = 0; found < size; slot++) {
            ordered[found] = keys[slot];
            found += Integer.signum(counts[slot]);
        }
        Arrays.sort(ordered);
        return ordered;
    }

    /** Numbers the bins in rising order, until the next change, and says how many there are. */
    int sort() {
        if (!sorted) {
            long[] ordered = orderedKeys();
            int[] orderedCounts = new int[size];
            for (int bin = 0; bin < size; bin++) {
                orderedCounts[bin] = counts[slotOf(ordered[bin])];
            }
            keys = ordered;
            counts = orderedCounts;
            sorted = true;
        }
        return size;
    }

    int count(int bin) {
        return counts[bin];
    }

    /** The value that stands for a bin. */
    double middle(int bin) {
        return within(bin, (1L << dropped) >>> 1);
    }

    /** The value in a bin whose dropped bits are these, moved to the nearest that the data could have held. */
    private double within(int bin, long lowBits) {
        long key = keys[bin];
        long bits = (key < 0 ? ~key : key) << dropped | lowBits;
        double magnitude = Double.longBitsToDouble(Math.min(bits, Double.doubleToRawLongBits(Double.MAX_VALUE)));
        double rounded = whole ? Math.floor(magnitude) : magnitude;
        return Math.max(min, Math.min(max, key < 0 ? 0 - rounded : rounded));
    }

    /** Counting a bin at its middle would put false ripples in the histogram, so it is spread from end to end. */
    void spreadOver(RoundBins histogram) {
        int bins = sort();
        for (int bin = 0; bin < bins; bin++) {
            double inner = within(bin, 0);
            double outer = within(bin, (1L << dropped) - 1);
            histogram.spread(Math.min(inner, outer), Math.max(inner, outer), counts[bin]);
        }
    }

    boolean exact() {
        return dropped == 0;
    }

    boolean whole() {
        return whole;
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    DyadicRational sum() {
        return sum.value(ExactSum.UNIT);
    }

    DyadicRational sumOfSquares() {
        return squares.value(2 * ExactSum.UNIT);
    }
}
