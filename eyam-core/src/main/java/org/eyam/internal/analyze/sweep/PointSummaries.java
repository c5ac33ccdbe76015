package org.eyam.internal.analyze.sweep;

import java.io.Serializable;
import java.util.Arrays;
import org.eyam.internal.summary.StreamingSummary;

/** Each measure's summary at a block of points, point by point; NaN where there is none. */
public final class PointSummaries implements Serializable {
    public final PointFailures failures = new PointFailures();
    private final int first;
    private final int measures;
    private final double[] mean;

    /** Empty where each point has one run. */
    private final double[] sd;

    private final int[] count;

    PointSummaries(int from, int to, int measures, boolean spread) {
        this.first = from;
        this.measures = measures;
        mean = new double[(to - from) * measures];
        sd = new double[spread ? mean.length : 0];
        count = new int[sd.length];
        Arrays.fill(mean, Double.NaN);
        Arrays.fill(sd, Double.NaN);
    }

    /** Takes in a block of these points that was done elsewhere. */
    void absorb(PointSummaries block) {
        int at = cell(block.first, 0);
        System.arraycopy(block.mean, 0, mean, at, block.mean.length);
        if (sd.length > 0) {
            System.arraycopy(block.sd, 0, sd, at, block.sd.length);
            System.arraycopy(block.count, 0, count, at, block.count.length);
        }
        failures.merge(block.failures);
    }

    private int cell(int point, int measure) {
        return (point - first) * measures + measure;
    }

    void set(int point, int measure, double value) {
        mean[cell(point, measure)] = value;
    }

    void set(int point, int measure, StreamingSummary runs) {
        set(point, measure, runs.mean());
        sd[cell(point, measure)] = runs.sd();
        count[cell(point, measure)] = (int) runs.count();
    }

    public double mean(int point, int measure) {
        return mean[cell(point, measure)];
    }

    double sd(int point, int measure) {
        return sd.length == 0 ? Double.NaN : sd[cell(point, measure)];
    }

    double se(int point, int measure) {
        return sd.length == 0 ? Double.NaN : sd(point, measure) / Math.sqrt(count[cell(point, measure)]);
    }
}
