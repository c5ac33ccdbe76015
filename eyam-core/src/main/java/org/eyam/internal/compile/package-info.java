/** Expressions to a tape of instructions, which is interpreted or compiled to scalar or vector bytecode. */
@NullMarked
package org.eyam.internal.compile;

import org.jspecify.annotations.NullMarked;
