/** Spreads runs over threads, and turns them into tables and figures. Internal. */
@NullMarked
package org.eyam.internal.ensemble;

import org.jspecify.annotations.NullMarked;
