/** A model's ODEs as a vector field: its values, Jacobian, conservation laws, flows and trajectories. */
@NullMarked
package org.eyam.internal.analyze.field;

import org.jspecify.annotations.NullMarked;
