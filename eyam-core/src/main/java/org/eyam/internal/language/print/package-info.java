/** Expressions and statements as text or TeX. */
@NullMarked
package org.eyam.internal.language.print;

import org.jspecify.annotations.NullMarked;
