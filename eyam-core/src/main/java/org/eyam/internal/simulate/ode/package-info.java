/** Deterministic methods. */
@NullMarked
package org.eyam.internal.simulate.ode;

import org.jspecify.annotations.NullMarked;
