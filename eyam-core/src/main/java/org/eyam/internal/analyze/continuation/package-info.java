/** Bifurcation diagrams: branches of equilibria as a parameter varies. */
@NullMarked
package org.eyam.internal.analyze.continuation;

import org.jspecify.annotations.NullMarked;
