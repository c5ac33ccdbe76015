package org.eyam.internal.fit.filter;

import java.util.Arrays;
import org.eyam.internal.simulate.run.AuxiliaryState;
import org.jspecify.annotations.Nullable;

/** The states of one generation of particles, as an array over the particles for each part. */
final class ParticleStates {
    final double[][] slots;

    /** The time to resume from. */
    final double[] times;

    /** Offspring share their parent's, and it is null throughout for most models. */
    final @Nullable AuxiliaryState[] auxiliary;

    ParticleStates(int slotCount, int size) {
        slots = new double[slotCount][size];
        times = new double[size];
        auxiliary = new AuxiliaryState[size];
    }

    /** Puts every particle in one state. */
    void fill(double[] state, double time) {
        for (int slot = 0; slot < slots.length; slot++) {
            Arrays.fill(slots[slot], state[slot]);
        }
        Arrays.fill(times, time);
        Arrays.fill(auxiliary, null);
    }

    /** Copies the slots of some particles' parents to the beginning of each column. */
    void gather(int[] parents, int from, int to, double[][] columns) {
        for (int slot = 0; slot < slots.length; slot++) {
            double[] column = columns[slot];
            double[] own = slots[slot];
            for (int i = from; i < to; i++) {
                column[i - from] = own[parents[i]];
            }
        }
    }

    /** Whether the slots are the whole state of each of these particles' parents. */
    boolean arePlain(int[] parents, int from, int to) {
        for (int i = from; i < to; i++) {
            if (auxiliary[parents[i]] != null) {
                return false;
            }
        }
        return true;
    }
}
