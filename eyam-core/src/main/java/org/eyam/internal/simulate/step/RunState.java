package org.eyam.internal.simulate.step;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.random.RandomStream;

/** The time and state of one run, shared by its {@code Run} and its {@link Stepper}. As a segment it is constant. */
public final class RunState implements Segment {
    public final Dynamics dynamics;
    public final MethodSettings settings;
    public final DiscontinuityFinder discontinuities;
    public final double[] slots;
    public final RandomStream random = new RandomStream();
    /** By what each is about, so that a job reports it once. */
    public final Map<String, String> warnings = new LinkedHashMap<>();

    /** The slots at the start. */
    public double[] start = {};

    public double startTime;
    public double horizon;
    public double time;
    /** Makes some runs of the same model under other settings, and shows each state that they reach. */
    public interface Trial {
        void run(MethodSettings settings, double[] parameters, int runs, Consumer<RunState> visitor);
    }

    public Trial trial = (other, parameters, runs, visitor) -> {};

    /** Events or steps so far. */
    public long events;

    public RunState(Dynamics dynamics, MethodSettings settings, DiscontinuityFinder discontinuities) {
        this.dynamics = dynamics;
        this.settings = settings;
        this.discontinuities = discontinuities;
        this.slots = new double[dynamics.slots()];
    }

    public void set(double[] state) {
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
