package org.eyam.internal.fit.mcmc;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Runs MCMC chains side by side, and may remember pieces of work instead of doing them again. */
public interface ChainHost {
    /** Does each chain's work, and returns the results in order. The work may be done on another machine. */
    List<double[]> each(int chains, IntFunction<double[]> work);

    double[] recall(String key, Supplier<double[]> work);
}
