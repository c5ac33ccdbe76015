/** Text files, workbooks and archives as rows of cells. */
@NullMarked
package org.eyam.internal.files.format;

import org.jspecify.annotations.NullMarked;
