/** Statements to a flat model, with the strata and stages written out. */
@NullMarked
package org.eyam.internal.language.expand;

import org.jspecify.annotations.NullMarked;
