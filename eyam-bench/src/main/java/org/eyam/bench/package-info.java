/** Benchmarks, each timed beside its baseline in the same run. Start them with {@code eyam-bench/run}. */
@NullMarked
package org.eyam.bench;

import org.jspecify.annotations.NullMarked;
