/** The server behind {@code eyam serve}. It runs the page's jobs as commands, and holds no mathematics. */
@NullMarked
package org.eyam.workbench;

import org.jspecify.annotations.NullMarked;
