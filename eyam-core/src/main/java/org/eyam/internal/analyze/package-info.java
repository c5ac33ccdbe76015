/** Qualitative analysis of a model's ODEs, as a report: equations, equilibria, reproduction numbers and phase portraits. */
@NullMarked
package org.eyam.internal.analyze;

import org.jspecify.annotations.NullMarked;
