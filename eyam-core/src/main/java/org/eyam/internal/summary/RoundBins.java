package org.eyam.internal.summary;

/** Fills a histogram whose edges are the multiples of 1, 2 or 5 times a power of ten. */
final class RoundBins {
    private final boolean whole;
    private final int digit;
    private final int exponent;
    private final double power;
    private final long first;
    private final double[] counts;

    RoundBins(double min, double max, int bins, boolean whole) {
        this.whole = whole;
        double size = Math.max(Math.abs(min), Math.abs(max));
        double wanted = whole ? Math.max(1, (max - min + 1) / bins) : (min == max ? size : max - min) / bins;
        // Edges must be distinct doubles, and the width a finite one.
        wanted = Math.min(1e308, Math.max(wanted, Math.max(size * 0x1p-48, 1e-300)));
        int decade = (int) Math.floor(StrictMath.log10(wanted));
        double leading = wanted / StrictMath.pow(10, decade);
        digit = leading <= 1 || leading > 5 ? 1 : leading <= 2 ? 2 : 5;
        exponent = leading > 5 ? decade + 1 : decade;
        power = StrictMath.pow(10, Math.abs(exponent));
        first = binOf(min);
        counts = new double[(int) (binOf(max) - first) + 1];
    }

    /** Dividing by an exact power of ten gives 0.3, where multiplying by 0.1 would not. */
    private double edge(double bin) {
        return exponent < 0 ? bin * digit / power : bin * digit * power;
    }

    private long binOf(double value) {
        double bin = Math.floor(value / edge(1));
        return (long) (value < edge(bin) ? bin - 1 : value >= edge(bin + 1) ? bin + 1 : bin);
    }

    /** Shares a count evenly over the values from low to high inclusive. */
    void spread(double low, double high, int count) {
        long from = binOf(low);
        long to = binOf(high);
        // Halves, since the whole span can overflow.
        double span = high / 2 - low / 2 + (whole ? 0.5 : 0);
        double given = 0;
        for (long bin = from; bin < to; bin++) {
            double below = count * Math.min(1, (edge(bin + 1.0) / 2 - low / 2) / Math.max(span, Double.MIN_VALUE));
            counts[(int) (bin - first)] += below - given;
            given = below;
        }
        counts[(int) (to - first)] += count - given;
    }

    Histogram shares(long total) {
        double[] centres = new double[counts.length];
        double[] shares = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            centres[i] = edge(first + i + 0.5) - (whole ? 0.5 : 0);
            shares[i] = counts[i] / total;
        }
        return new Histogram(centres, edge(1), shares);
    }
}
