/** Stochastic methods in discrete time. */
@NullMarked
package org.eyam.internal.simulate.binomial;

import org.jspecify.annotations.NullMarked;
