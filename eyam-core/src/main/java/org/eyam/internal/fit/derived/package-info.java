/** Measures and hidden trajectories, over the uncertainty of a fit. */
@NullMarked
package org.eyam.internal.fit.derived;

import org.jspecify.annotations.NullMarked;
