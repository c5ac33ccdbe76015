/** Spreads runs over threads, and turns them into tables and figures. Internal. */
@NullMarked
package org.eyam.ensemble;

import org.jspecify.annotations.NullMarked;
