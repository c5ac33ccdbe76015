package org.eyam.internal.simulate.step;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Measure;

/**
 * Takes many jumps of a run in one loop, with the very results that the stepper would give one at a time. It keeps the
 * measures, and leaves all else that is out of the ordinary to the run. For one thread.
 */
public interface FusedLoop {
    /**
     * What a run follows from jump to jump, as lowered expressions that change with time only in steps.
     *
     * @param conditions those of its events and stops, each 0 or 1
     * @param measured the quantity of each of the {@code kinds} of measure
     */
    record Watched(List<Expr> conditions, List<Expr> measured, Measure.Kind[] kinds) {}

    /** The part that all threads share. */
    interface Factory {
        /** @param conditions the values that the run last saw them have */
        FusedLoop create(Stepper stepper, RunState run, double[] conditions, RunningMeasures measures);
    }

    void bind(double[] parameters);

    /**
     * Takes the jumps that come by a time, before which no break or scheduled event does.
     *
     * @param most how many it may take
     * @param changed whether anything else has changed the run since the last call
     * @return a later time before which nothing more happens, or NaN if the run must look at its conditions and take the
     *     next step itself
     */
    double advance(double until, long most, boolean changed);
}
