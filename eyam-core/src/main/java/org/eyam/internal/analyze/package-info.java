/** What a model's text says about its behaviour, put into a report: equations, equilibria, thresholds and portraits. */
@NullMarked
package org.eyam.internal.analyze;

import org.jspecify.annotations.NullMarked;
