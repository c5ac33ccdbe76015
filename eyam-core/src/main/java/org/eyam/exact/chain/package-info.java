/** The study of a small Markov chain whose states have names. */
@NullMarked
package org.eyam.exact.chain;

import org.jspecify.annotations.NullMarked;
