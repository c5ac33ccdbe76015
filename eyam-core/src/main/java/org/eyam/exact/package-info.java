/** The questions that are answered exactly, each with its report. */
@NullMarked
package org.eyam.exact;

import org.jspecify.annotations.NullMarked;
