/** The likelihood of data under one scenario: along a curve, exactly for a chain, or by a particle filter. */
@NullMarked
package org.eyam.internal.fit.likelihood;

import org.jspecify.annotations.NullMarked;
