package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.random.Exponential;

/** An individual leaves with probability 1 − exp(−rate per head times the step), which never passes 1. */
final class EulerBinomial extends BinomialChain {
    /** Past this exposure the chance of staying rounds to nothing. */
    private static final double CERTAIN = 50;

    EulerBinomial(Dynamics dynamics) {
        super(dynamics);
    }

    @Override
    double leaving(double exposure, int source, RunState run) {
        return 0 - Exponential.lessOne(0 - (exposure < CERTAIN ? exposure : CERTAIN));
    }

    @Override
    Lane leaving(Lane exposure) {
        return exposure.ifLess(exposure.of(CERTAIN), exposure, exposure.of(CERTAIN))
                .from(0)
                .exp(true)
                .from(0);
    }
}
