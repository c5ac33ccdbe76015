package org.eyam.internal.simulate.binomial;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;

/** An individual leaves with probability rate per head times the step. */
public final class ChainBinomial extends BinomialEngine {
    public static final MethodDescription METHOD = new MethodDescription(
            "chain-binomial",
            "Chain binomial",
            Nature.COUNTS,
            StepRule.PART_OF_MODEL,
            MarkovChain.BINOMIAL,
            ChainBinomial.class);

    public ChainBinomial(Dynamics dynamics, TimeDependence timeline) {
        super(dynamics);
    }

    @Override
    double leaving(double exposure) {
        return exposure > Dtmc.CERTAIN ? CAPPED : exposure > 2 - Dtmc.CERTAIN ? 1 : exposure;
    }
}
