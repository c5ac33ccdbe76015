package org.eyam.internal.fit.optimise;

/** The finite bounds of a search. */
public record Bounds(double[] lower, double[] upper) {
    public int size() {
        return lower.length;
    }

    public double clamp(int i, double value) {
        return Math.max(lower[i], Math.min(upper[i], value));
    }

    /** The nearest point inside. */
    public double[] clamp(double[] z) {
        double[] inside = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            inside[i] = clamp(i, z[i]);
        }
        return inside;
    }

    /** -1 on the lower bound, 1 on the upper, and otherwise 0. */
    public int side(int i, double value) {
        return value <= lower[i] + 1e-9 ? -1 : value >= upper[i] - 1e-9 ? 1 : 0;
    }

    public boolean contains(double[] z) {
        for (int i = 0; i < z.length; i++) {
            if (!(z[i] >= lower[i] && z[i] <= upper[i])) {
                return false;
            }
        }
        return true;
    }

    /** Point k of Roberts's additive sequence, which fills a box of any dimension evenly and needs no seed. */
    public double[] lowDiscrepancyPoint(int k) {
        double ratio = 2;
        for (int i = 0; i < 40; i++) {
            ratio = StrictMath.pow(1 + ratio, 1.0 / (size() + 1));
        }
        double[] z = new double[size()];
        double step = 1;
        for (int i = 0; i < z.length; i++) {
            step /= ratio;
            z[i] = lower[i] + (upper[i] - lower[i]) * ((0.5 + k * step) % 1);
        }
        return z;
    }
}
