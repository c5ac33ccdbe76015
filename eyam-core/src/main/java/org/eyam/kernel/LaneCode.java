package org.eyam.kernel;

import org.eyam.model.Series;

/** What {@link LaneCompiler} generates. */
abstract class LaneCode {
    Series[] series = {};

    abstract long run(double[] numbers, long[] bits, double[] constants);
}
