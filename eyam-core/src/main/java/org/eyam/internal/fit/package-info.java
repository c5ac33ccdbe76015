/** The reports of a score and of a fit, with their figures. */
@NullMarked
package org.eyam.internal.fit;

import org.jspecify.annotations.NullMarked;
