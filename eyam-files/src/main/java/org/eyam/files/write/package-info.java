/** Reports as text, CSV, JSON and HTML, and files written whole. Internal. */
@NullMarked
package org.eyam.files.write;

import org.jspecify.annotations.NullMarked;
