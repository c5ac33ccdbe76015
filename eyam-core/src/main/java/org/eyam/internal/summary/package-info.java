/** Summaries of many runs in bounded memory, which do not depend on how the runs were ordered or divided. */
@NullMarked
package org.eyam.internal.summary;

import org.jspecify.annotations.NullMarked;
