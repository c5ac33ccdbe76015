/** Tau-leaping, the chemical Langevin equation and their hybrid with exact steps. */
@NullMarked
package org.eyam.internal.simulate.leap;

import org.jspecify.annotations.NullMarked;
