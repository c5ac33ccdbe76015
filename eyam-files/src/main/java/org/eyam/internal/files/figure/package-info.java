/** Draws figures, as SVG and PNG. Internal. */
@NullMarked
package org.eyam.internal.files.figure;

import org.jspecify.annotations.NullMarked;
