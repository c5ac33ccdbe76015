/** Many runs on one thread, in vector lanes where those pay. */
@NullMarked
package org.eyam.internal.simulate.batch;

import org.jspecify.annotations.NullMarked;
