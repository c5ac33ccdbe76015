/** Goodness of fit: errors, the log-likelihood and residuals. */
@NullMarked
package org.eyam.internal.fit.score;

import org.jspecify.annotations.NullMarked;
