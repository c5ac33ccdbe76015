/** Reports as text, tables, figures and pages. Part of the public API. */
@NullMarked
package org.eyam.files;

import org.jspecify.annotations.NullMarked;
