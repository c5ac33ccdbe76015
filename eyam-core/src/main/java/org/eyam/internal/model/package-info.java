/** The immutable, flat model and its expressions. Strata and stages are already expanded. Internal. */
@NullMarked
package org.eyam.internal.model;

import org.jspecify.annotations.NullMarked;
