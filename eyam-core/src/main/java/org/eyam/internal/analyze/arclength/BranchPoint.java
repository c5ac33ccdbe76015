package org.eyam.internal.analyze.arclength;

/**
 * What a diagram shows of an equilibrium or a cycle: the least, the mean and the greatest size of each of its {@code Variables}.
 *
 * @param period NaN for an equilibrium
 */
public record BranchPoint(double value, double[] least, double[] mean, double[] greatest, double period) {
    /** An equilibrium. */
    public static BranchPoint steady(double value, double[] sizes) {
        return new BranchPoint(value, sizes, sizes, sizes, Double.NaN);
    }

    /** The same, as a cycle of no size. */
    public BranchPoint withPeriod(double length) {
        return new BranchPoint(value, least, mean, greatest, length);
    }

    public boolean isCycle() {
        return !Double.isNaN(period);
    }
}
