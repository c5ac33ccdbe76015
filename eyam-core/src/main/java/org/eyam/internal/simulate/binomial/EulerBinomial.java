package org.eyam.internal.simulate.binomial;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.random.FastExp;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;

/** An individual leaves with probability 1 − exp(−rate per head times the step), which never passes 1. */
public final class EulerBinomial extends BinomialEngine {
    public static final MethodDescription METHOD = new MethodDescription(
            "euler-binomial",
            "Euler binomial",
            Nature.COUNTS,
            StepRule.SHORTENED,
            MarkovChain.NONE,
            EulerBinomial.class);

    /** Past this exposure the chance of staying rounds to nothing. */
    private static final double CERTAIN = 50;

    public EulerBinomial(Dynamics dynamics, TimeDependence timeline) {
        super(dynamics);
    }

    @Override
    double leaving(double exposure) {
        if (exposure < 0x1p-9) {
            // Five terms of the series are exact to the last bit.
            double square = exposure * exposure;
            return exposure - square * (1.0 / 2 - exposure * (1.0 / 6) + square * (1.0 / 24 - exposure * (1.0 / 120)));
        }
        return 0 - FastExp.lessOne(0 - (exposure < CERTAIN ? exposure : CERTAIN));
    }
}
