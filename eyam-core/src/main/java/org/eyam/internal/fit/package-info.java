/** Scores and fits: what is estimated, the objectives, the estimators, forecasts, and their reports. */
@NullMarked
package org.eyam.internal.fit;

import org.jspecify.annotations.NullMarked;
