/** Markov chain Monte Carlo and its diagnostics. */
@NullMarked
package org.eyam.internal.fit.mcmc;

import org.jspecify.annotations.NullMarked;
