/** A model's Markov chain: its states, what a jump or an event does to one, and its law as time goes on. */
@NullMarked
package org.eyam.internal.exact.space;

import org.jspecify.annotations.NullMarked;
