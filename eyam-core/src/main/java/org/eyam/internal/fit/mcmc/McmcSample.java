package org.eyam.internal.fit.mcmc;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What the chains gave.
 *
 * @param divergences how many of the kept draws ended a trajectory that diverged; 0 for a sampler that follows none
 */
public record McmcSample(Draws draws, List<ConvergenceDiagnostics> diagnostics, boolean mixed, long divergences) {
    /** So small a share of divergences hides less of a posterior than the Monte Carlo error does. */
    public static final double RARE = 0.002;

    static McmcSample of(Draws draws, double leastEss, long divergences) {
        List<ConvergenceDiagnostics> diagnostics = ConvergenceDiagnostics.of(draws);
        return new McmcSample(
                draws, diagnostics, diagnostics.stream().allMatch(one -> one.reaches(leastEss)), divergences);
    }

    /** With each point moved by a function that keeps the order of every number, and so the diagnostics. */
    public McmcSample map(UnaryOperator<double[]> change) {
        return new McmcSample(draws.map(change), diagnostics, mixed, divergences);
    }
}
