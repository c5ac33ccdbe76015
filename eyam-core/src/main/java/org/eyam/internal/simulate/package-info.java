/**
 * Runs a model. Each method is an {@link org.eyam.internal.simulate.Engine} whose {@link org.eyam.internal.simulate.Stepper} only lays down
 * the next segment of a path; a {@link org.eyam.internal.simulate.Run} adds events, stops and measures, the same way for all of
 * them; a {@link org.eyam.internal.simulate.Block} turns many runs into rows. Internal.
 */
@NullMarked
package org.eyam.internal.simulate;

import org.jspecify.annotations.NullMarked;
