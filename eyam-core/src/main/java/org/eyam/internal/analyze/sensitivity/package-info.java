/** Local and global (Sobol) sensitivity analysis. */
@NullMarked
package org.eyam.internal.analyze.sensitivity;

import org.jspecify.annotations.NullMarked;
