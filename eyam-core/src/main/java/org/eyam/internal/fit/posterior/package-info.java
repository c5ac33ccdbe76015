/** Markov chain Monte Carlo on scaled numbers, and the diagnostics that say when to stop. */
@NullMarked
package org.eyam.internal.fit.posterior;

import org.jspecify.annotations.NullMarked;
