/** What a score or a fit is asked to do, which likelihood it uses, and its checkpoint. */
@NullMarked
package org.eyam.internal.fit.job;

import org.jspecify.annotations.NullMarked;
