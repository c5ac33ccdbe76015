/** Numbers and names as messages write them. Internal. */
@NullMarked
package org.eyam.internal.text;

import org.jspecify.annotations.NullMarked;
