/** Scores and fits: what is estimated, the objectives, the estimators, forecasts, and their reports. */
@NullMarked
package org.eyam.fit;

import org.jspecify.annotations.NullMarked;
