/** The study of a small Markov chain whose states have names. */
@NullMarked
package org.eyam.internal.exact.chain;

import org.jspecify.annotations.NullMarked;
