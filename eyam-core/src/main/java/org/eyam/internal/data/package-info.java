/** What a table reader is asked, and what it finds. Internal. */
@NullMarked
package org.eyam.internal.data;

import org.jspecify.annotations.NullMarked;
