package org.eyam.internal.model;

import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A constant. Its value, range and prior are expressions of other parameters, with no cycle among the values.
 *
 * @param range for sliders, fit bounds and sensitivity
 */
public record Parameter(
        String name,
        Expr value,
        @Nullable Range range,
        @Nullable DistributionCall prior,
        Place place) {}
