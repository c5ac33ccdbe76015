/** Data as the engines take it, and the way to the files that hold it. Part of the public API. */
@NullMarked
package org.eyam.data;

import org.jspecify.annotations.NullMarked;
