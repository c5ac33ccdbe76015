/** Parameter sweeps: runs a model at each point of a grid or another design. */
@NullMarked
package org.eyam.internal.analyze.sweep;

import org.jspecify.annotations.NullMarked;
