/** Checks of names and values, and warnings of likely slips. */
@NullMarked
package org.eyam.internal.language.check;

import org.jspecify.annotations.NullMarked;
