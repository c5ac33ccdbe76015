package org.eyam.internal.gradient;

import java.util.Arrays;

/** Forward sensitivities: each register holds its derivatives by all the unknowns. */
public final class ForwardMode implements LinearOperations {
    private final int unknowns;
    private final double[] derivatives;

    public ForwardMode(int unknowns, int registers) {
        this.unknowns = unknowns;
        derivatives = new double[Math.multiplyExact(unknowns, registers)];
        for (int i = 0; i < unknowns; i++) {
            derivatives[i * unknowns + i] = 1;
        }
    }

    @Override
    public void reset() {}

    @Override
    public void clear(int target, int count) {
        Arrays.fill(derivatives, target * unknowns, (target + count) * unknowns, 0);
    }

    @Override
    public void add(int target, double factor, int source, int count) {
        double[] all = derivatives;
        int to = target * unknowns;
        int from = source * unknowns;
        for (int i = 0, length = count * unknowns; i < length; i++) {
            all[to + i] += factor * all[from + i];
        }
    }

    /** Gives a register a derivative of its own, as a start has. */
    void set(int register, int unknown, double derivative) {
        derivatives[register * unknowns + unknown] = derivative;
    }

    public double derivative(int register, int unknown) {
        return derivatives[register * unknowns + unknown];
    }
}
