package org.eyam.internal.model;

import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/**
 * One number that changes over time.
 *
 * @param start an expression of parameters and of the time, which is then the starting time; it may be a {@code DRAW}
 * @param derivative its {@code dX/dt}, which makes it continuous; transitions may change it as well
 */
public record State(String name, Expr start, @Nullable Expr derivative, Place place) {}
