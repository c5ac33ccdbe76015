package org.eyam.bench;

import java.util.Locale;

/** The seconds that one task took in each round, in rising order. */
record Timing(double[] seconds) {
    double median() {
        return (seconds[seconds.length / 2] + seconds[(seconds.length - 1) / 2]) / 2;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.4g s (%.4g to %.4g)", median(), seconds[0], seconds[seconds.length - 1]);
    }
}
