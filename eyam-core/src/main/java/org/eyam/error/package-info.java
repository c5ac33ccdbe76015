/** The two ways in which a job fails. Part of the public API. */
@NullMarked
package org.eyam.error;

import org.jspecify.annotations.NullMarked;
