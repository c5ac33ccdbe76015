package org.eyam.internal.kernel;

import java.util.List;

/** A compiled {@link LaneTape}, which any number of threads may run, each on its own arrays. */
public final class LaneProgram {
    private final LaneCode code;
    private final Interpreter interpreter;
    private final int nodes;
    private final int rows;
    private final int bitRows;

    LaneProgram(LaneCode code, List<Node> tape, int rows, int bitRows) {
        this.code = code;
        this.interpreter = new Interpreter(tape);
        this.nodes = tape.size();
        this.rows = rows;
        this.bitRows = bitRows;
    }

    /** Lane i of row r is at {@code r * LANES + i}. */
    public double[] newNumbers() {
        return new double[rows * LaneTape.LANES];
    }

    public long[] newBits() {
        return new long[bitRows * LaneTape.LANES];
    }

    /** All that depends on the parameters alone. */
    public double[] constants(double[] parameters) {
        double[] constants = new double[nodes];
        interpreter.bind(parameters, constants);
        return constants;
    }

    /** Runs it once on every lane, and returns the flagged bits. */
    public long run(double[] numbers, long[] bits, double[] constants) {
        return code.run(numbers, bits, constants);
    }
}
