/** Minimisers and likelihood profiles. */
@NullMarked
package org.eyam.internal.fit.optimise;

import org.jspecify.annotations.NullMarked;
