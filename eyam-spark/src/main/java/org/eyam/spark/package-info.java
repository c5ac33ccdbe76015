/** Jobs on Apache Spark. Part of the public API. */
@NullMarked
package org.eyam.spark;

import org.jspecify.annotations.NullMarked;
