/** A model to SBML Level 3 Version 2. */
@NullMarked
package org.eyam.internal.sbml.write;

import org.jspecify.annotations.NullMarked;
