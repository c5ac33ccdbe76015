/** Periodic orbits: found by shooting, judged by their Floquet multipliers, and followed as a parameter varies. */
@NullMarked
package org.eyam.internal.analyze.cycles;

import org.jspecify.annotations.NullMarked;
