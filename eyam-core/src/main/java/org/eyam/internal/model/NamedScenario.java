package org.eyam.internal.model;

/**
 * A {@code scenario} line, which does nothing unless a job asks for it.
 *
 * @param change its assignments, as an {@code at} event
 * @param timed whether it has a {@code from}; if not, it sets parameters and starting sizes, and the event's time means nothing
 */
public record NamedScenario(String name, Event change, boolean timed) {
    /** What reports call the model as it is written. */
    public static final String BASELINE = "baseline";
}
