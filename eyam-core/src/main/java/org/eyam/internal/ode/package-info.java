/** Adaptive ODE solvers, stiff and non-stiff, with dense output. */
@NullMarked
package org.eyam.internal.ode;

import org.jspecify.annotations.NullMarked;
