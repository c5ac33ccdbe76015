package org.eyam.internal.files.read;

import java.util.Arrays;

/** A sparse list of numbers that grows without copying. What was never set is NaN, and takes no memory. */
final class Doubles {
    private static final int BLOCK = 512;

    private double[][] blocks = new double[1][];

    void set(int index, double value) {
        int block = index / BLOCK;
        if (block >= blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * block);
        }
        if (blocks[block] == null) {
            blocks[block] = new double[BLOCK];
            Arrays.fill(blocks[block], Double.NaN);
        }
        blocks[block][index % BLOCK] = value;
    }

    double get(int index) {
        int block = index / BLOCK;
        return block < blocks.length && blocks[block] != null ? blocks[block][index % BLOCK] : Double.NaN;
    }

    void clear() {
        blocks = new double[1][];
    }
}
