package org.eyam.simulate;

import org.eyam.kernel.Dynamics;

/** An individual leaves with probability 1 − exp(−rate per head times the step), which never passes 1. */
final class EulerBinomial extends BinomialChain {
    EulerBinomial(Dynamics dynamics) {
        super(dynamics);
    }

    @Override
    double leaving(double exposure, int source, RunState run) {
        return -StrictMath.expm1(-exposure);
    }
}
