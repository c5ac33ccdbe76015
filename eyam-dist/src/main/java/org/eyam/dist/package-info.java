/** Steps of the build that makes the package. None of it is shipped. */
@NullMarked
package org.eyam.dist;

import org.jspecify.annotations.NullMarked;
