/** One class for each command, and the list of them all. */
@NullMarked
package org.eyam.cli.command;

import org.jspecify.annotations.NullMarked;
