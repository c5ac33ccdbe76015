/** Finds the infection in a model from its structure, and works out its reproduction numbers and its outbreak. */
@NullMarked
package org.eyam.internal.analyze.infection;

import org.jspecify.annotations.NullMarked;
