/** The questions that are answered exactly, each with its report. */
@NullMarked
package org.eyam.internal.exact;

import org.jspecify.annotations.NullMarked;
