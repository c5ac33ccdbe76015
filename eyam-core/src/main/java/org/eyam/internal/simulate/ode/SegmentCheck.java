package org.eyam.internal.simulate.ode;

import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;

/** Watches a run's differential equations, segment by segment, for something to warn of. For one thread. */
public interface SegmentCheck {
    /** Those that a run needs. */
    static SegmentCheck[] of(RunState run) {
        if (!run.settings.method().isStochastic()) {
            return new SegmentCheck[] {new NegativeStateCheck(run), new UnderflowCheck(run, false)};
        }
        return run.dynamics.continuous().isEmpty()
                ? new SegmentCheck[0]
                : new SegmentCheck[] {new UnderflowCheck(run, true)};
    }

    void bind(double[] parameters);

    /** Forgets the last run. */
    void reset();

    /** Takes the segment from the run's time up to another. */
    void observe(Segment segment, double to);
}
