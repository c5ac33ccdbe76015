package org.eyam.internal.gradient;

import java.util.Arrays;

/** Reverse-mode differentiation: it records the operations and runs them backwards, at one cost for any number of unknowns. */
public final class AdjointMode implements LinearOperations {
    /** 320 MB. */
    private static final int MOST_OPERATIONS = 1 << 24;

    private static final int CLEAR = -1;

    private final double[] adjoints;

    /** The target, the source and the count of each operation. */
    private int[] operands = new int[3 * 256];

    private double[] factors = new double[256];
    private int size;
    private boolean overflowed;

    public AdjointMode(int registers) {
        adjoints = new double[registers];
    }

    @Override
    public void reset() {
        size = 0;
        overflowed = false;
        Arrays.fill(adjoints, 0);
    }

    @Override
    public void clear(int target, int count) {
        add(target, 0, CLEAR, count);
    }

    @Override
    public void add(int target, double factor, int source, int count) {
        if (count == 0) {
            return;
        }
        if (size == factors.length) {
            grow();
        }
        operands[3 * size] = target;
        operands[3 * size + 1] = source;
        operands[3 * size + 2] = count;
        factors[size++] = factor;
    }

    private void grow() {
        if (size >= MOST_OPERATIONS || 400L * size > Runtime.getRuntime().maxMemory()) {
            overflowed = true;
            size = 0;
        } else {
            operands = Arrays.copyOf(operands, 6 * size);
            factors = Arrays.copyOf(factors, 2 * size);
        }
    }

    @Override
    public boolean overflowed() {
        return overflowed;
    }

    /** Says how much the function to be differentiated rises with the last value of a register. */
    public void seed(int register, double slope) {
        adjoints[register] += slope;
    }

    /** Writes that function's derivatives by the unknowns, once it has all its seeds. */
    public void reverse(double[] gradient) {
        double[] all = adjoints;
        // It is 1, but the JIT must not know that: its unrolling costs more than these short loops do.
        int stride = Integer.signum(all.length);
        for (int k = size - 1; k >= 0; k--) {
            int target = operands[3 * k];
            int source = operands[3 * k + 1];
            int count = operands[3 * k + 2];
            double factor = factors[k];
            int end = target + count;
            if (source == CLEAR) {
                do {
                    all[target] = 0;
                    target += stride;
                } while (target < end);
            } else {
                do {
                    all[source] += factor * all[target];
                    source += stride;
                    target += stride;
                } while (target < end);
            }
        }
        System.arraycopy(all, 0, gradient, 0, gradient.length);
    }
}
