/** A model laid out for the engines: its slots, its stoichiometry and its discontinuities in time. */
@NullMarked
package org.eyam.internal.dynamics;

import org.jspecify.annotations.NullMarked;
