package org.eyam.internal.simulate.run;

import java.util.Arrays;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.jspecify.annotations.Nullable;

/**
 * A run that is paused at each row and goes on with other random numbers, as a particle does, but keeps its measures throughout.
 * It retraces a particle's ancestry. For one thread.
 */
public final class Replay {
    private final Dynamics dynamics;
    private final Run run;
    private final RowFormulas shown;
    private final double[] row;
    private final double[] slots;

    /** What each running total has lost by going back to 0 at rows. */
    private final double[] closed;

    private @Nullable AuxiliaryState auxiliary;
    private boolean started;

    public Replay(CompiledModel compiled, MethodSettings settings) {
        dynamics = compiled.dynamics;
        run = new Run(compiled, settings);
        shown = new RowFormulas(compiled);
        row = new double[compiled.columns()];
        slots = new double[dynamics.slots()];
        closed = new double[slots.length];
    }

    /** Takes the numbers for the moves to come, which go no further than the horizon. */
    public void bind(Scenario scenario, double horizon) {
        run.bind(scenario, horizon);
        shown.bind(dynamics.parameters(scenario));
    }

    /** Goes on to a time with the stream of this seed and number, and returns the row there. The next move writes over it. */
    public double[] move(long seed, long number, double time) {
        if (started) {
            run.random().seed(seed, number);
            resume();
        } else {
            Arrays.fill(closed, 0);
            run.start(seed, number);
            started = true;
        }
        System.arraycopy(run.pause(time), 0, slots, 0, slots.length);
        auxiliary = run.auxiliaryState();
        shown.evaluate(time, slots, row);
        for (int slot = dynamics.firstCounter(); slot < slots.length; slot++) {
            if (dynamics.resets(slot, time)) {
                closed[slot] += slots[slot];
                slots[slot] = 0;
            }
        }
        return row;
    }

    private void resume() {
        RunningMeasures running = run.measures.running;
        double[] value = running.value.clone();
        double[] when = running.when.clone();
        run.resume(run.time(), slots, auxiliary);
        System.arraycopy(value, 0, running.value, 0, value.length);
        System.arraycopy(when, 0, running.when, 0, when.length);
    }

    /** Where the last move left it. */
    public double[] slots() {
        return slots;
    }

    /** Writes the measures of a run that has reached its horizon. The next move starts another. */
    public void finish(double[] measures) {
        for (int slot = dynamics.firstCounter(); slot < slots.length; slot++) {
            slots[slot] += closed[slot];
        }
        resume();
        run.finish(measures);
        started = false;
    }
}
