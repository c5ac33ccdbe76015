package org.eyam.internal.simulate;

import org.eyam.internal.ode.Tolerance;

/**
 * A method and its settings.
 *
 * @param method its name on the command line
 * @param dt the step of a fixed-step method or the longest leap; NaN if none was given
 * @param maxEvents the most events or steps that one run may take
 */
public record Tuning(String method, double dt, Tolerance tolerance, long maxEvents) {
    public static final long DEFAULT_MAX_EVENTS = 100_000_000;

    public static Tuning of(String method, double dt) {
        return new Tuning(method, dt, Tolerance.DEFAULT, DEFAULT_MAX_EVENTS);
    }

    /** Whether the method cannot do without a {@code dt}. */
    public boolean fixedStep() {
        return switch (method) {
            case "ode", "ssa", "tau", "sde", "hybrid" -> false;
            default -> true;
        };
    }
}
