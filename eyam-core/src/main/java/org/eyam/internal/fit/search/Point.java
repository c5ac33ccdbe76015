package org.eyam.internal.fit.search;

import java.util.Arrays;

/** Where a search ended, and whether that is a minimum. */
public record Point(double[] z, double value, boolean converged) {
    /** As numbers alone, for a checkpoint. */
    public double[] packed() {
        double[] packed = Arrays.copyOf(z, z.length + 2);
        packed[z.length] = value;
        packed[z.length + 1] = converged ? 1 : 0;
        return packed;
    }

    public static Point unpack(double[] packed) {
        int size = packed.length - 2;
        return new Point(Arrays.copyOf(packed, size), packed[size], packed[size + 1] != 0);
    }
}
