/** Dates as times of a model, and back. */
@NullMarked
package org.eyam.internal.calendar;

import org.jspecify.annotations.NullMarked;
