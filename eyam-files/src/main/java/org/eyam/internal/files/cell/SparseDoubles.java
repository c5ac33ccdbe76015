package org.eyam.internal.files.cell;

import java.util.Arrays;

/** A sparse list of numbers that grows without copying. What was never set is NaN, and takes no memory. */
public final class SparseDoubles {
    private static final int BLOCK = 512;

    private double[][] blocks = new double[1][];

    public void set(int index, double value) {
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

    public double get(int index) {
        int block = index / BLOCK;
        return block < blocks.length && blocks[block] != null ? blocks[block][index % BLOCK] : Double.NaN;
    }

    public void clear() {
        blocks = new double[1][];
    }
}
