package org.eyam.simulate;

import org.eyam.kernel.Counts;
import org.eyam.kernel.Dynamics;
import org.eyam.kernel.Timeline;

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
