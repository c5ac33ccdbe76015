/** Pseudo-arclength continuation of any curve of solutions, and what is found along one. */
@NullMarked
package org.eyam.internal.analyze.arclength;

import org.jspecify.annotations.NullMarked;
