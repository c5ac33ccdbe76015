/**
 * Text to model and back. The text is lexed and parsed, its names are checked, its strata are expanded, and last its
 * stages. Internal.
 */
@NullMarked
package org.eyam.internal.language;

import org.jspecify.annotations.NullMarked;
