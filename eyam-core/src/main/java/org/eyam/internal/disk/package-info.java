/** Writing to disk without harm to what is there. */
@NullMarked
package org.eyam.internal.disk;

import org.jspecify.annotations.NullMarked;
