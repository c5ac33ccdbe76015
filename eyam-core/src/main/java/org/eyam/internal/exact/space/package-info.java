/** A model's Markov chain: its states, what a transition or an event does to one, and its distribution as time goes on. */
@NullMarked
package org.eyam.internal.exact.space;

import org.jspecify.annotations.NullMarked;
