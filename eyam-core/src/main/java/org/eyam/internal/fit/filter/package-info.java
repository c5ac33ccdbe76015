/** The particle filter. */
@NullMarked
package org.eyam.internal.fit.filter;

import org.jspecify.annotations.NullMarked;
