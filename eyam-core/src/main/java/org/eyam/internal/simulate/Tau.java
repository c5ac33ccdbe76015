package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Timeline;

/** Tau-leaping. A transition within ten firings of using up a population is critical, and fires singly (Cao, Gillespie and Petzold, 2006). */
final class Tau extends Leaping {
    private static final double CRITICAL = 10;

    Tau(Dynamics dynamics, Timeline timeline) {
        super(dynamics, timeline, true, 0.03);
    }

    @Override
    boolean leaps(int transition, double[] state) {
        return jumps.affordable(transition, CRITICAL, state) == CRITICAL;
    }
}
