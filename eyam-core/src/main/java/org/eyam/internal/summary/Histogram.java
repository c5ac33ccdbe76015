package org.eyam.internal.summary;

/**
 * Adjacent bins of one width with round edges, each holding its lower edge. For whole-number data the width is whole,
 * and a centre is the middle of the whole numbers in its bin: 4.5 for 0 to 9.
 *
 * @param shares each bin's share of the values; they sum to 1 unless some values are infinite
 */
public record Histogram(double[] centres, double width, double[] shares) {}
