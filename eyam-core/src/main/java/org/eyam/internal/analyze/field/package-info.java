/** A model's differential equations as a vector field: its values, slopes, conserved totals, flows and orbits. */
@NullMarked
package org.eyam.internal.analyze.field;

import org.jspecify.annotations.NullMarked;
