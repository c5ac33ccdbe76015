/** When a run's events come due, and what they do. */
@NullMarked
package org.eyam.internal.simulate.events;

import org.jspecify.annotations.NullMarked;
