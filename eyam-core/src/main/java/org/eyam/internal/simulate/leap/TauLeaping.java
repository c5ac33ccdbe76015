package org.eyam.internal.simulate.leap;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;

/** Tau-leaping. A transition within ten firings of using up a population is critical, and fires singly (Cao, Gillespie and Petzold, 2006). */
public final class TauLeaping extends LeapEngine {
    public static final MethodDescription METHOD = new MethodDescription(
            "tau", "Stochastic, tau-leaping", Nature.COUNTS, StepRule.LONGEST, MarkovChain.NONE, TauLeaping.class);

    private static final double CRITICAL = 10;

    public TauLeaping(Dynamics dynamics, TimeDependence timeline) {
        this(dynamics, timeline, false);
    }

    public TauLeaping(Dynamics dynamics, TimeDependence timeline, boolean paired) {
        super(dynamics, timeline, paired, true, 0.03);
    }

    @Override
    boolean leaps(int transition, double[] state) {
        return stoichiometry.affordable(transition, CRITICAL, state) == CRITICAL;
    }
}
