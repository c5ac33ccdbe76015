package org.eyam.internal.simulate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eyam.internal.kernel.Clock;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.random.RandomStream;

/** Where one run stands: what the {@link Run} and its {@link Stepper} share. As a segment, it stands still. */
final class RunState implements Segment {
    final Dynamics dynamics;
    final Tuning tuning;
    final Clock clock;
    final double[] slots;
    final RandomStream random = new RandomStream();
    /** By what each is about, so that a job reports it once. */
    final Map<String, String> warnings = new LinkedHashMap<>();

    /** The slots at the start. */
    double[] start = {};

    double startTime;
    double horizon;
    double time;
    /** Events or steps so far. */
    long events;

    RunState(Dynamics dynamics, Tuning tuning, Clock clock) {
        this.dynamics = dynamics;
        this.tuning = tuning;
        this.clock = clock;
        this.slots = new double[dynamics.slots()];
    }

    void set(double[] state) {
        System.arraycopy(state, 0, slots, 0, slots.length);
    }

    @Override
    public boolean holds() {
        return true;
    }

    @Override
    public double[] at(double when) {
        return slots;
    }
}
