/** Exact algebra on a model's equations: polynomials with rational coefficients, their null spaces and their roots. */
@NullMarked
package org.eyam.internal.analyze.algebra;

import org.jspecify.annotations.NullMarked;
