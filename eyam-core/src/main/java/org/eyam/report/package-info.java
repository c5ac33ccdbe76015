/** What every job returns: values, tables and warnings. Part of the public API. */
@NullMarked
package org.eyam.report;

import org.jspecify.annotations.NullMarked;
