/** One run under any method, with its rows and measures. */
@NullMarked
package org.eyam.internal.simulate.run;

import org.jspecify.annotations.NullMarked;
