package org.eyam.report;

import java.time.LocalDateTime;
import java.util.List;

/**
 * The values of some variables over time. Immutable: each array is a new one.
 *
 * <pre>{@code
 * Trajectory curve = Simulation.of(Model.load("sir")).every(1).run().trajectory();
 * double[] days = curve.times();
 * double[] prevalence = curve.values("I");
 * }</pre>
 */
public interface Trajectory {
    /** The states, or the expressions that were shown in their place. */
    List<String> variables();

    /** The times, which rise. */
    double[] times();

    /** The date of each time. It is empty if the model has no calendar, or if a time lies too far off to have a date. */
    List<LocalDateTime> dates();

    /**
     * One variable's value at each time, with NaN where it is undefined.
     *
     * @throws org.eyam.error.InputException if there is no such variable
     */
    double[] values(String variable);
}
