/** How the workbench and the worker run a job: on a thread of its own, with progress and cancellation. */
@NullMarked
package org.eyam.job;

import org.jspecify.annotations.NullMarked;
