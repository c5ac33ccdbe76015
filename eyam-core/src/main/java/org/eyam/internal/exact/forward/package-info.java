/**
 * Solvers of Kolmogorov's forward equation. They find states as probability reaches them, leave out those that hold next to
 * none, and count all that they leave out. Each is given a budget for its error. Nothing here knows of models.
 */
@NullMarked
package org.eyam.internal.exact.forward;

import org.jspecify.annotations.NullMarked;
