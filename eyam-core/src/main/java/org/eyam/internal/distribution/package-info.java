/** Probability distributions, one class each, for priors, observations and random draws. */
@NullMarked
package org.eyam.internal.distribution;

import org.jspecify.annotations.NullMarked;
