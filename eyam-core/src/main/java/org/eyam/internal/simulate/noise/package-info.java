/** Process noise, and values that are drawn from distributions. */
@NullMarked
package org.eyam.internal.simulate.noise;

import org.jspecify.annotations.NullMarked;
