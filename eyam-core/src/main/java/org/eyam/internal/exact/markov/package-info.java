/**
 * Finite Markov chains as graphs: their classes, and what happens in the long run. A chain in discrete time is given as the
 * generator P − I, which has the same distributions and mean times. Nothing here knows of models.
 */
@NullMarked
package org.eyam.internal.exact.markov;

import org.jspecify.annotations.NullMarked;
