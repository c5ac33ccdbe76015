/** Minimisers and profiles of a function of scaled numbers. They know nothing of models. */
@NullMarked
package org.eyam.internal.fit.search;

import org.jspecify.annotations.NullMarked;
