/** Numbers and names as messages write them. Internal. */
@NullMarked
package org.eyam.text;

import org.jspecify.annotations.NullMarked;
