/** Paired runs of several scenarios, with parameters that may be drawn afresh for each run. */
@NullMarked
package org.eyam.internal.scenario;

import org.jspecify.annotations.NullMarked;
