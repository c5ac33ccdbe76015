/** Runs a model at many values of its parameters: grids, bifurcation diagrams and sensitivity indices. */
@NullMarked
package org.eyam.internal.analyze.sweep;

import org.jspecify.annotations.NullMarked;
