package org.eyam.model;

import java.util.List;
import org.eyam.error.Place;
import org.jspecify.annotations.Nullable;

/**
 * {@code at}, {@code every} or {@code when}: assignments whose right sides are all evaluated first.
 *
 * @param trigger the time, the period (both expressions of parameters) or the condition
 * @param from the first time of an {@code every}, if the text gives one
 */
public record Event(Kind kind, Expr trigger, @Nullable Expr from, List<Assignment> assignments, Place place) {
    public enum Kind {
        AT,
        EVERY,
        WHEN
    }

    /** The target is a {@code STATE} or a {@code PARAM} node. */
    public record Assignment(Expr target, Expr value) {}
}
