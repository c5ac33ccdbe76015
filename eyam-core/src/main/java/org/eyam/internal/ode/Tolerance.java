package org.eyam.internal.ode;

/** How large a step's error in each variable may be. */
public record Tolerance(double relative, double absolute) {
    public static final Tolerance DEFAULT = new Tolerance(1e-8, 1e-8);
}
