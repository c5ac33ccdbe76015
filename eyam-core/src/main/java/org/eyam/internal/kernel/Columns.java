package org.eyam.internal.kernel;

import java.util.Arrays;

/** Runs a {@link LaneProgram} down columns of any length, a set of lanes at a time. For one thread. */
public final class Columns {
    private final LaneProgram program;
    private final double[] numbers;
    private final long[] bits;
    private double[] constants = {};

    public Columns(LaneProgram program) {
        this.program = program;
        this.numbers = program.newNumbers();
        this.bits = program.newBits();
    }

    public Columns bind(double[] parameters) {
        constants = program.constants(parameters);
        return this;
    }

    /** Gives every lane of a row one value. */
    public void fill(int row, double value) {
        Arrays.fill(numbers, row * LaneTape.LANES, (row + 1) * LaneTape.LANES, value);
    }

    /** Column i of {@code in} is row i, and the rows of {@code out} follow those. */
    public void run(double[][] in, double[][] out, int count) {
        for (int from = 0; from < count; from += LaneTape.LANES) {
            int length = Math.min(LaneTape.LANES, count - from);
            for (int row = 0; row < in.length; row++) {
                System.arraycopy(in[row], from, numbers, row * LaneTape.LANES, length);
            }
            program.run(numbers, bits, constants);
            for (int row = 0; row < out.length; row++) {
                System.arraycopy(numbers, (in.length + row) * LaneTape.LANES, out[row], from, length);
            }
        }
    }
}
