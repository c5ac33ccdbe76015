/** Rows and cells, and the numbers and dates that they spell. */
@NullMarked
package org.eyam.internal.files.cell;

import org.jspecify.annotations.NullMarked;
