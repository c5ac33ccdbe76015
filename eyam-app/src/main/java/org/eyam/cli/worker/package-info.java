/**
 * {@code eyam worker}, which serves the Python and R packages. {@link org.eyam.cli.worker.Worker} describes its protocol.
 */
@NullMarked
package org.eyam.cli.worker;

import org.jspecify.annotations.NullMarked;
