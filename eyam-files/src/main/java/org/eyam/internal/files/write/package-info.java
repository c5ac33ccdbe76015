/** Reports as text, CSV, JSON and HTML, and files written whole. Internal. */
@NullMarked
package org.eyam.internal.files.write;

import org.jspecify.annotations.NullMarked;
