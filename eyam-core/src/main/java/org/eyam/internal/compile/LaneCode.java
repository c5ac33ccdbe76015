package org.eyam.internal.compile;

/** What {@link LaneCompiler} generates. */
abstract class LaneCode {
    Object[] curves = {};

    abstract long run(double[] numbers, long[] bits, double[] constants);
}
