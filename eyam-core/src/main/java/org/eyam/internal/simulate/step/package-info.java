/** What every method is built from. */
@NullMarked
package org.eyam.internal.simulate.step;

import org.jspecify.annotations.NullMarked;
