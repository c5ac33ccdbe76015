/** Adaptive integration of differential equations, stiff or not, with dense output. Internal. */
@NullMarked
package org.eyam.internal.ode;

import org.jspecify.annotations.NullMarked;
