/** Text to statements. */
@NullMarked
package org.eyam.internal.language.parse;

import org.jspecify.annotations.NullMarked;
