/** The estimated parameters and starting sizes: their bounds, their transforms and their prior. */
@NullMarked
package org.eyam.internal.fit.unknowns;

import org.jspecify.annotations.NullMarked;
