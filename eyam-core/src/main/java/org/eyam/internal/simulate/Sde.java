package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Timeline;

/** The chemical Langevin equation (Gillespie, 2000): every transition leaps, by a normal number in place of a Poisson one. */
final class Sde extends Leaping {
    Sde(Dynamics dynamics, Timeline timeline) {
        super(dynamics, timeline, false, 0.02);
        Counts.requireOneWay(dynamics.model());
    }

    @Override
    boolean leaps(int transition, double[] state) {
        return true;
    }

    @Override
    public Nature nature() {
        return Nature.DIFFUSION;
    }
}
