package org.eyam.internal.simulate.leap;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;

/** A transition leaps only while every population that it changes is large, so chance among the few is kept exactly. */
public final class Hybrid extends LeapEngine {
    public static final MethodDescription METHOD = new MethodDescription(
            "hybrid", "Stochastic, hybrid", Nature.COUNTS, StepRule.LONGEST, MarkovChain.NONE, Hybrid.class);

    private static final double LARGE = 100;

    public Hybrid(Dynamics dynamics, TimeDependence timeline) {
        this(dynamics, timeline, false);
    }

    public Hybrid(Dynamics dynamics, TimeDependence timeline, boolean paired) {
        super(dynamics, timeline, paired, true, 0.07);
    }

    @Override
    boolean leaps(int transition, double[] state) {
        for (int k = stoichiometry.first[transition]; k < stoichiometry.first[transition + 1]; k++) {
            if (read[stoichiometry.slot[k]]
                    && state[stoichiometry.slot[k]] < LARGE * Math.abs(stoichiometry.amount[k])) {
                return false;
            }
        }
        return true;
    }
}
