/** Derivatives of a deterministic trajectory by a model's unknowns: forward sensitivities and the discrete adjoint. */
@NullMarked
package org.eyam.internal.gradient;

import org.jspecify.annotations.NullMarked;
