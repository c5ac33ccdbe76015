package org.eyam.internal.exact.markov;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
    private int[] items = new int[16];
    private int size;

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int pop() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    /** Keeps only the first so many. */
    public void truncate(int length) {
        size = length;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
