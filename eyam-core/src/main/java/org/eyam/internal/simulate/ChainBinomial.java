package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.text.Numbers;

/** An individual leaves with probability rate per head times the step. */
final class ChainBinomial extends BinomialChain {
    ChainBinomial(Dynamics dynamics) {
        super(dynamics);
    }

    @Override
    double leaving(double exposure, int source, RunState run) {
        if (exposure > Dtmc.CERTAIN) {
            String name = run.dynamics.model().states().get(source).name();
            run.warnings.computeIfAbsent(
                    name,
                    key -> "the probability of leaving `" + name + "` in a step was "
                            + Numbers.brief(exposure) + " at time " + Numbers.brief(run.time)
                            + ", and was capped at 1; use a shorter --dt, or --method euler-binomial");
        }
        return exposure > 2 - Dtmc.CERTAIN ? 1 : exposure;
    }

    @Override
    Lane leaving(Lane exposure) {
        Lane capped = exposure.of(Dtmc.CERTAIN).ifLess(exposure, exposure.of(CAPPED), exposure.of(1));
        return exposure.of(2 - Dtmc.CERTAIN).ifLess(exposure, capped, exposure);
    }
}
