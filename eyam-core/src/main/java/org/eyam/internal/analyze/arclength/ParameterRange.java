package org.eyam.internal.analyze.arclength;

import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;

/** The name that is varied, and the ends of its values. */
public record ParameterRange(String name, double low, double high) {
    /** Nothing is varied. */
    public static final ParameterRange NONE = new ParameterRange("", 0, 0);

    /** A value within it at which nothing special is likely to happen. */
    public double generic() {
        return at(0.5377);
    }

    /** The value at a share of the way, which goes by ratios if the range spans decades. */
    public double at(double share) {
        return low > 0 && high > 50 * low ? low * StrictMath.pow(high / low, share) : low + share * (high - low);
    }

    public Scenario scenario(Scenario base, double value) {
        return name.isEmpty() ? base : base.with(name, value);
    }

    /** The change that counts as much as a state's changing by its own size. It is small near zero. */
    public double scale(double value) {
        double width = high - low;
        double near = Math.abs(value) + (low > 0 || high < 0 ? 0 : 0.01 * width);
        double scale = Math.max(Math.min(width / 6, near), 0.01 * Math.abs(value));
        return scale > 0 ? scale : 1;
    }

    /** As in "beta = 0.5". */
    public String describe(double value) {
        return name + " = " + Numbers.rounded(value, 6);
    }
}
