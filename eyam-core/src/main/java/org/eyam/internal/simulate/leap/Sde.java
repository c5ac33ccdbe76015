package org.eyam.internal.simulate.leap;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;

/** The chemical Langevin equation (Gillespie, 2000): every transition leaps, by a normal number in place of a Poisson one. */
public final class Sde extends LeapEngine {
    public static final MethodDescription METHOD = new MethodDescription(
            "sde", "Stochastic, diffusion (sde)", Nature.DIFFUSION, StepRule.LONGEST, MarkovChain.NONE, Sde.class);

    public Sde(Dynamics dynamics, TimeDependence timeline) {
        this(dynamics, timeline, false);
    }

    public Sde(Dynamics dynamics, TimeDependence timeline, boolean paired) {
        super(dynamics, timeline, paired, false, 0.02);
        WholeCounts.requireOneWay(dynamics.model());
    }

    @Override
    boolean leaps(int transition, double[] state) {
        return true;
    }

    @Override
    boolean counts() {
        return false;
    }
}
