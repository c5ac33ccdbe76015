/** The base classes of the commands, and the groups of options that several commands share. */
@NullMarked
package org.eyam.cli.common;

import org.jspecify.annotations.NullMarked;
