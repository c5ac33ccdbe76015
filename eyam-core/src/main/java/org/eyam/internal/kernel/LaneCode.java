package org.eyam.internal.kernel;

import org.eyam.internal.model.Series;

/** What {@link LaneCompiler} generates. */
abstract class LaneCode {
    Series[] series = {};

    abstract long run(double[] numbers, long[] bits, double[] constants);
}
