/** The likelihood of data under one scenario: along a deterministic trajectory, or exactly for a Markov chain. */
@NullMarked
package org.eyam.internal.fit.likelihood;

import org.jspecify.annotations.NullMarked;
