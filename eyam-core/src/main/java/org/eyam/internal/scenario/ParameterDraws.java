package org.eyam.internal.scenario;

import java.util.List;
import java.util.function.LongFunction;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** Gives each run parameters of its own. It is a value that can be sent to a cluster. */
public interface ParameterDraws {
    /** Those that it gives values. */
    List<String> names();

    /** For one thread: the scenario of the run of each number, which depends on nothing else but the seed. */
    LongFunction<Scenario> of(Scenario scenario, long seed);

    /** What the report says of it. */
    String describe();

    /** Refuses draws that were made on another calendar than the job's. */
    default void checkCalendar(@Nullable Calendar calendar) {}
}
