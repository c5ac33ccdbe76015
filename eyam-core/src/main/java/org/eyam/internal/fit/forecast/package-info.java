/** Forecasts of the observed columns. */
@NullMarked
package org.eyam.internal.fit.forecast;

import org.jspecify.annotations.NullMarked;
