/** What is written to the terminal besides a result: errors, progress and command lines. */
@NullMarked
package org.eyam.cli.terminal;

import org.jspecify.annotations.NullMarked;
