package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Timeline;

/** A transition leaps only while every population that it changes is large, so chance among the few is kept exactly. */
final class Hybrid extends Leaping {
    private static final double LARGE = 100;

    Hybrid(Dynamics dynamics, Timeline timeline) {
        super(dynamics, timeline, true, 0.07);
    }

    @Override
    boolean leaps(int transition, double[] state) {
        for (int k = jumps.first[transition]; k < jumps.first[transition + 1]; k++) {
            if (read[jumps.slot[k]] && state[jumps.slot[k]] < LARGE * Math.abs(jumps.amount[k])) {
                return false;
            }
        }
        return true;
    }
}
