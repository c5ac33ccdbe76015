/** The description of an option, which every front end reads. Internal. */
@NullMarked
package org.eyam.internal.option;

import org.jspecify.annotations.NullMarked;
