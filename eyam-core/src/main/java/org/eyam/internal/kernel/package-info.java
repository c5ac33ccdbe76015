/**
 * Turns expressions into code. They become one straight line of instructions (a {@link org.eyam.internal.kernel.Tape}), which is
 * interpreted, compiled to scalar bytecode, compiled to vector bytecode or evaluated over intervals. The first three do
 * the same arithmetic in the same order, so they give the same bits. Internal.
 */
@NullMarked
package org.eyam.internal.kernel;

import org.jspecify.annotations.NullMarked;
