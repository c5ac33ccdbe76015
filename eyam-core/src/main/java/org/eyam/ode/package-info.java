/** Adaptive integration of differential equations, stiff or not, with dense output. Internal. */
@NullMarked
package org.eyam.ode;

import org.jspecify.annotations.NullMarked;
