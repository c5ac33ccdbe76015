package org.eyam.internal.simulate.run;

import java.util.Arrays;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.noise.DrawSampler;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.jspecify.annotations.Nullable;

/** One run at a time, with its rows and its measures. For one thread. */
public final class Recording {
    public final Run run;
    private final CompiledModel compiled;
    private final double[] times;
    private final RowFormulas shown;
    private final DrawSampler observations;

    /** Observations are drawn from a stream of their own, so that they do not change the run. */
    private final RandomStream observing = new RandomStream();

    private final double[] row;
    /** The slots, with each running total replaced by its rise since the last row. */
    private final double[] windowed;

    private final double[] totals;
    private final double[] rows;
    private final double[] measures;
    private long number;
    private int next;

    /** @param times those of the rows, rising; runs end at the last */
    public Recording(CompiledModel compiled, MethodSettings settings, double[] times) {
        this.compiled = compiled;
        this.times = times;
        run = new Run(compiled, settings);
        shown = new RowFormulas(compiled);
        observations = new DrawSampler(compiled.shownDraws, run.state);
        row = new double[compiled.columns()];
        windowed = new double[compiled.dynamics.slots()];
        totals = new double[compiled.dynamics.slots()];
        rows = new double[Math.multiplyExact(times.length, row.length)];
        measures = new double[compiled.measures().size()];
    }

    /** Takes the numbers for the runs to come. */
    public Recording bind(Scenario scenario) {
        run.bind(scenario, times[times.length - 1]);
        run.checkSteps();
        double[] parameters = compiled.dynamics.parameters(scenario);
        shown.bind(parameters);
        observations.bind(parameters);
        return this;
    }

    /** Makes the whole run of this number. */
    public Recording record(long seed, long which) {
        start(seed, which);
        complete();
        return this;
    }

    public void start(long seed, long which) {
        number = which;
        next = 0;
        Arrays.fill(totals, 0);
        if (!compiled.shownDraws.isEmpty()) {
            observing.seed(RandomStream.derive(seed, -1), which);
        }
        run.start(seed, which);
    }

    public void complete() {
        while (next < times.length) {
            write(run.advance(times[next]), 0, 1);
        }
        run.finish(measures);
    }

    /** Takes a run that was made in lanes, and so neither stopped nor warned: the slots of each row in turn, a stride apart. */
    public Recording adopt(long which, double[] slots, int from, int stride) {
        number = which;
        next = 0;
        run.clear();
        if (compiled.showsEverySlot && measures.length == 0) {
            for (int cell = 0, at = from; cell < rows.length; cell++, at += stride) {
                rows[cell] = slots[at];
            }
            return this;
        }
        Arrays.fill(totals, 0);
        for (int at = from; next < times.length; at += stride * windowed.length) {
            write(slots, at, stride);
        }
        if (measures.length > 0) {
            double[] state = run.state.slots;
            int last = from + (times.length - 1) * stride * state.length;
            Arrays.setAll(state, slot -> slots[last + slot * stride]);
            run.measures.finish(run.state.startTime, times[times.length - 1], state, measures);
        }
        return this;
    }

    /**
     * Takes a run that was made in a batch, and so neither stopped nor warned.
     *
     * @param cells those of its rows, a stride apart
     * @param last its slots at the end
     * @param along its measures until then, if any needs the path
     */
    public Recording adoptRows(
            long which, double[] cells, int from, int stride, double[] last, @Nullable RunningMeasures along) {
        number = which;
        run.clear();
        for (int cell = 0, at = from; cell < rows.length; cell++, at += stride) {
            rows[cell] = cells[at];
        }
        if (along != null) {
            System.arraycopy(along.value, 0, run.measures.running.value, 0, along.value.length);
            System.arraycopy(along.when, 0, run.measures.running.when, 0, along.when.length);
        }
        if (measures.length > 0) {
            run.measures.finish(run.state.startTime, times[times.length - 1], last, measures);
        }
        return this;
    }

    /** Goes one segment further, and says whether there is more to do than {@link #complete} the rows. */
    public boolean step() {
        writeBefore(Math.nextUp(run.state.time), run.state.slots);
        if (next == times.length || run.plan() > run.state.horizon) {
            return false;
        }
        writeBefore(run.plan(), run.state.slots);
        run.commit();
        writeBefore(Math.nextUp(run.state.time), run.state.slots);
        return next < times.length && !run.stopped();
    }

    /** Writes the rows before a time, until which the state holds, and returns the time of the next. */
    public double writeBefore(double time, double[] slots) {
        while (next < times.length && times[next] < time) {
            write(slots, 0, 1);
        }
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    private void write(double[] slots, int from, int stride) {
        int at = next * row.length;
        int[] plain = compiled.shownSlots;
        if (plain != null) {
            for (int i = 0; i < plain.length; i++) {
                rows[at + i] = slots[from + plain[i] * stride];
            }
        } else {
            int firstCounter = compiled.dynamics.firstCounter();
            for (int i = 0; i < firstCounter; i++) {
                windowed[i] = slots[from + i * stride];
            }
            for (int i = firstCounter; i < windowed.length; i++) {
                windowed[i] = slots[from + i * stride] - totals[i];
                totals[i] = compiled.dynamics.resets(i, times[next]) ? slots[from + i * stride] : totals[i];
            }
            observations.draw(times[next], windowed, observing);
            shown.evaluate(times[next], windowed, row);
            System.arraycopy(row, 0, rows, at, row.length);
        }
        next++;
    }

    /** The run's number, from 1. */
    public long number() {
        return number;
    }

    /** Row by row; the next run writes over it. */
    public double[] rows() {
        return rows;
    }

    /** In the compiled model's order, NaN where the run has no value; the next run writes over it. */
    public double[] measures() {
        return measures;
    }

    public Run run() {
        return run;
    }
}
