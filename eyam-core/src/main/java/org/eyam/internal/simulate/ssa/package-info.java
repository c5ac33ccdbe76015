/** Gillespie's stochastic simulation algorithm and its exact variants. */
@NullMarked
package org.eyam.internal.simulate.ssa;

import org.jspecify.annotations.NullMarked;
