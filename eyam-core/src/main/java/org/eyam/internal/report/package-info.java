/** How reports are put together, and the descriptions of their figures. Internal. */
@NullMarked
package org.eyam.internal.report;

import org.jspecify.annotations.NullMarked;
