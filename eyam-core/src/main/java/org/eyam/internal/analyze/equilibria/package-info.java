/** Finds the non-negative equilibria (steady states) of a model's ODEs, and their stability. */
@NullMarked
package org.eyam.internal.analyze.equilibria;

import org.jspecify.annotations.NullMarked;
