/** The {@code eyam} command: a thin shell over the public API. Internal. */
@NullMarked
package org.eyam.cli;

import org.jspecify.annotations.NullMarked;
