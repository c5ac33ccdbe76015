/** Markov chain Monte Carlo on scaled numbers, and the diagnostics that say when to stop. */
@NullMarked
package org.eyam.fit.posterior;

import org.jspecify.annotations.NullMarked;
