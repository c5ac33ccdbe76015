/** Draws figures, as SVG and PNG. Internal. */
@NullMarked
package org.eyam.files.figure;

import org.jspecify.annotations.NullMarked;
