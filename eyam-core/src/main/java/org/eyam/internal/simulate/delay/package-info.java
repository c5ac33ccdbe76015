/** Fixed stays and delay equations: what a run remembers of its past. */
@NullMarked
package org.eyam.internal.simulate.delay;

import org.jspecify.annotations.NullMarked;
