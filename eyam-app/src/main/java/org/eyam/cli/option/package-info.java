/** The table of options, and how a command line is parsed. */
@NullMarked
package org.eyam.cli.option;

import org.jspecify.annotations.NullMarked;
