/** The estimators: least squares, maximum likelihood, iterated filtering and Bayesian posteriors. */
@NullMarked
package org.eyam.internal.fit.estimate;

import org.jspecify.annotations.NullMarked;
