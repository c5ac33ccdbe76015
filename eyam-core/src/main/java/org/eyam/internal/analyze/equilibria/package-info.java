/** Finds a field's non-negative equilibria and tells their stability. */
@NullMarked
package org.eyam.internal.analyze.equilibria;

import org.jspecify.annotations.NullMarked;
