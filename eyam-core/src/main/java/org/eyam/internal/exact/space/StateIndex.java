package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.ComputationException;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.exact.markov.Interruption;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.text.Numbers;

/** Numbers the states in the order in which they are met. Each is packed into as few longs as its counts need. */
public final class StateIndex {
    /** What a state costs the solvers, besides its key. */
    private static final int BYTES_PER_STATE = 120;

    private static final int MOST_CELLS = 1 << 30;

    private final int limit;
    /** Whether each slot may hold any number, as a parameter does. Its values are then numbered through {@link #codes}. */
    private final boolean[] coded;

    private final Map<Double, Integer> codes = new HashMap<>();
    private final List<Double> values = new ArrayList<>();
    private Layout layout;
    private long[] key;
    private long[] keys;
    /** Open addressing. An entry is a state's number plus one, under spare bits of its hash that save looking at its key. */
    private int[] table = new int[64];

    private int size;

    /** Where each slot's bits lie. */
    private record Layout(int[] bits, int[] word, int[] shift, int words) {
        static Layout of(int[] bits) {
            int[] word = new int[bits.length];
            int[] shift = new int[bits.length];
            int words = 1;
            int used = 0;
            for (int slot = 0; slot < bits.length; slot++) {
                if (used + bits[slot] > Long.SIZE) {
                    words++;
                    used = 0;
                }
                word[slot] = words - 1;
                shift[slot] = used;
                used += bits[slot];
            }
            return new Layout(bits, word, shift, words);
        }

        long field(long[] keys, int state, int slot) {
            return (keys[state * words + word[slot]] >>> shift[slot]) & ((1L << bits[slot]) - 1);
        }
    }

    StateIndex(boolean[] coded, int limit) {
        int slots = coded.length;
        this.coded = coded;
        this.limit = limit;
        int[] bits = new int[slots];
        Arrays.fill(bits, Math.max(2, Math.min(32, Long.SIZE / slots)));
        layout = Layout.of(bits);
        key = new long[layout.words];
        keys = new long[32 * layout.words];
    }

    public int size() {
        return size;
    }

    /** The number of a state, which is added if it is new. */
    int number(double[] state) {
        Arrays.fill(key, 0);
        for (int slot = 0; slot < state.length; slot++) {
            long field = coded[slot] ? code(state[slot]) : (long) state[slot];
            if (field >>> layout.bits[slot] != 0) {
                widen(slot, field);
                return number(state);
            }
            key[layout.word[slot]] |= field << layout.shift[slot];
        }
        int words = key.length;
        int mask = table.length - 1;
        int hash = hash(key, 0);
        int cell = hash & mask;
        for (int entry = table[cell]; entry != 0; entry = table[cell]) {
            int number = (entry & mask) - 1;
            int word = 0;
            while (word < words && ((entry ^ hash) & ~mask) == 0 && keys[number * words + word] == key[word]) {
                word++;
            }
            if (word == words) {
                return number;
            }
            cell = (cell + 1) & mask;
        }
        return add(cell, hash & ~mask);
    }

    /** Writes a state's slots into an array, which it returns. */
    public double[] read(int number, double[] state) {
        for (int slot = 0; slot < state.length; slot++) {
            state[slot] = (double) layout.field(keys, number, slot);
        }
        for (int slot = 0; slot < coded.length; slot++) {
            state[slot] = coded[slot] ? values.get((int) state[slot]) : state[slot];
        }
        return state;
    }

    private int add(int cell, int tag) {
        int words = key.length;
        if (size == limit) {
            throw pastLimit(limit);
        }
        if ((size & 0xFFFF) == 0xFFFF) {
            Interruption.check();
            long heap = Runtime.getRuntime().maxMemory();
            if (size * (BYTES_PER_STATE + 24L * words) > heap || 2L * size * words > MOST_CELLS) {
                throw new TooLarge("it has more than " + Numbers.count(size) + " states, which is all that fit in the "
                        + Numbers.count(heap >> 20) + " MB that Java has, whatever --max-states allows");
            }
        }
        if ((size + 1) * words > keys.length) {
            keys = Arrays.copyOf(keys, (size + size / 2 + 1) * words);
        }
        System.arraycopy(key, 0, keys, size * words, words);
        table[cell] = tag | ++size;
        if (2 * size > table.length) {
            rehash(2 * table.length);
        }
        return size - 1;
    }

    static TooLarge pastLimit(int limit) {
        return new TooLarge("it has more than " + Numbers.count(limit) + " states, the limit of --max-states");
    }

    private int code(double value) {
        // Adding 0 turns -0 into 0, which would otherwise be a state of its own.
        return codes.computeIfAbsent(value + 0.0, fresh -> {
            values.add(fresh);
            return values.size() - 1;
        });
    }

    private int hash(long[] from, int start) {
        long hash = 0;
        for (int word = 0; word < key.length; word++) {
            hash = (hash + from[start + word]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) ((hash * 0xD6E8FEB86659FD93L) >>> 32);
    }

    private void rehash(int cells) {
        table = new int[cells];
        for (int state = 0; state < size; state++) {
            int hash = hash(keys, state * key.length);
            int cell = hash & (cells - 1);
            while (table[cell] != 0) {
                cell = (cell + 1) & (cells - 1);
            }
            table[cell] = (hash & -cells) | (state + 1);
        }
    }

    private void widen(int slot, long field) {
        if (field > (long) WholeCounts.MOST) {
            throw new ComputationException("a population has passed 2^53, beyond which counts are not exact");
        }
        int[] bits = layout.bits.clone();
        bits[slot] = Math.min(53, Long.SIZE - Long.numberOfLeadingZeros(field) + 2);
        bits[slot] += (int) (field >>> bits[slot]);
        Layout wider = Layout.of(bits);
        long[] repacked = new long[(size + size / 2 + 1) * wider.words];
        for (int state = 0; state < size; state++) {
            for (int each = 0; each < bits.length; each++) {
                repacked[state * wider.words + wider.word[each]] |=
                        layout.field(keys, state, each) << wider.shift[each];
            }
        }
        layout = wider;
        keys = repacked;
        key = new long[wider.words];
        rehash(table.length);
    }
}
