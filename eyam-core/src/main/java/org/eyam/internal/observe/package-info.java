/** Data lined up with a model's observations and their windows. */
@NullMarked
package org.eyam.internal.observe;

import org.jspecify.annotations.NullMarked;
