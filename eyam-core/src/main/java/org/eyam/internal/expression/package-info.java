/** Expression trees, their operators and their symbolic derivatives. */
@NullMarked
package org.eyam.internal.expression;

import org.jspecify.annotations.NullMarked;
