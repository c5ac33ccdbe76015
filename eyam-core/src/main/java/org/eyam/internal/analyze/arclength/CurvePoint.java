package org.eyam.internal.analyze.arclength;

import java.util.Arrays;

/**
 * A point of a {@link Curve}.
 *
 * @param tangent the way on, of any length
 */
public record CurvePoint<T>(double[] unknowns, double[] tangent, T solution) {
    /** The varied value. */
    public double value() {
        return unknowns[unknowns.length - 1];
    }

    /** Its rate of change along the tangent. */
    public double heading() {
        return tangent[tangent.length - 1];
    }

    public CurvePoint<T> reversed() {
        return new CurvePoint<>(
                unknowns, Arrays.stream(tangent).map(part -> -part).toArray(), solution);
    }
}
