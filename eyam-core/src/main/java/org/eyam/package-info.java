/** The public API: a model, and the jobs that turn it into a report. */
@NullMarked
package org.eyam;

import org.jspecify.annotations.NullMarked;
