/** The infected states, the next-generation matrix and the reproduction numbers. */
@NullMarked
package org.eyam.internal.analyze.reproduction;

import org.jspecify.annotations.NullMarked;
