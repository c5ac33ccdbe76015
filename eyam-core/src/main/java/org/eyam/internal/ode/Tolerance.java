package org.eyam.internal.ode;

/**
 * How large a step's error in each variable may be.
 *
 * @param uniform whether every variable has this absolute tolerance, as the user asked; otherwise a small one has less
 */
public record Tolerance(double relative, double absolute, boolean uniform) {
    public static final Tolerance DEFAULT = new Tolerance(1e-8, 1e-8);

    /** A population is followed digit by digit down to this size, a little above the least that a double can hold. */
    public static final double UNDERFLOW = 1e-280;

    /** From this size on, a variable loses too few digits to be worth shorter steps. */
    private static final double ORDINARY = 0.01;

    public Tolerance(double relative, double absolute) {
        this(relative, absolute, false);
    }

    /** The absolute tolerance of a variable of a typical size. */
    public double absoluteFor(double size) {
        return uniform || size >= ORDINARY ? absolute : Math.min(absolute, Math.max(relative, absolute) * size);
    }
}
