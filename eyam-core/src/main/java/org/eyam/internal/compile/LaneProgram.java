package org.eyam.internal.compile;

import java.util.Arrays;
import java.util.List;

/** A compiled {@link LaneTape}, which any number of threads may run, each on its own arrays. */
public final class LaneProgram {
    private final LaneCode code;
    private final Interpreter interpreter;
    private final int nodes;
    private final int lanes;
    private final int rows;
    private final int bitRows;

    LaneProgram(LaneCode code, List<Instruction> tape, int lanes, int rows, int bitRows) {
        this.lanes = lanes;
        this.code = code;
        this.interpreter = new Interpreter(tape);
        this.nodes = tape.size();
        this.rows = rows;
        this.bitRows = bitRows;
    }

    /** Lane i of row r is at {@code r * LANES + i}. */
    public double[] newNumbers() {
        return new double[rows * lanes];
    }

    /**
     * A copy of some rows that begins on a line of the cache, where code that keeps many values runs a third faster. Java does
     * not tell an array's address, so eight neighbours are tried, each a word further on. It stays put until the next
     * collection of garbage.
     */
    public double[] aligned(double[] numbers, double[] constants) {
        long[] bits = newBits();
        double[] best = numbers;
        long least = Long.MAX_VALUE;
        for (int shift = 0; shift < 8; shift++) {
            double[] trial = Arrays.copyOf(numbers, rows * lanes + 7);
            for (int round = 0; round < 4; round++) {
                long began = System.nanoTime();
                run(trial, bits, constants);
                long nanos = System.nanoTime() - began;
                best = nanos < least ? trial : best;
                least = Math.min(least, nanos);
            }
        }
        System.arraycopy(numbers, 0, best, 0, rows * lanes);
        return best;
    }

    public long[] newBits() {
        return new long[bitRows * lanes];
    }

    /** All that depends on the parameters alone. */
    public double[] constants(double[] parameters) {
        double[] constants = new double[nodes];
        bind(parameters, constants);
        return constants;
    }

    /** The same, in an array that {@link #constants} has given. */
    public void bind(double[] parameters, double[] constants) {
        interpreter.bind(parameters, constants);
    }

    /** Runs it once on every lane, and returns the flagged bits. */
    public long run(double[] numbers, long[] bits, double[] constants) {
        return code.run(numbers, bits, constants);
    }
}
