package org.eyam.internal.fit.optimise;

import java.util.Arrays;

/** Where a search ended, and whether that is a minimum. */
public record SearchResult(double[] z, double value, boolean converged) {
    /** As numbers alone, for a checkpoint. */
    public double[] packed() {
        double[] packed = Arrays.copyOf(z, z.length + 2);
        packed[z.length] = value;
        packed[z.length + 1] = converged ? 1 : 0;
        return packed;
    }

    public static SearchResult unpack(double[] packed) {
        int size = packed.length - 2;
        return new SearchResult(Arrays.copyOf(packed, size), packed[size], packed[size + 1] != 0);
    }
}
