/** Blocks of runs and grid points as Spark tasks. */
@NullMarked
package org.eyam.internal.spark;

import org.jspecify.annotations.NullMarked;
