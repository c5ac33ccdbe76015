package org.eyam.internal.simulate;

import java.util.Arrays;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.model.Scenario;

/** One run at a time, with its rows and its measures. For one thread. */
public final class Recording {
    final Run run;
    private final Plan plan;
    private final double[] times;
    private final Evaluator shown;
    private final double[] row;
    /** The slots, with each running total replaced by its rise since the last row. */
    private final double[] windowed;

    private final double[] totals;
    private final double[] rows;
    private final double[] measures;
    private long number;
    private int next;

    /** @param times those of the rows, rising; runs end at the last */
    public Recording(Plan plan, Tuning tuning, double[] times) {
        this.plan = plan;
        this.times = times;
        run = new Run(plan, tuning);
        shown = plan.shown.evaluator();
        row = new double[plan.columns()];
        windowed = new double[plan.dynamics.slots()];
        totals = new double[plan.dynamics.slots()];
        rows = new double[Math.multiplyExact(times.length, row.length)];
        measures = new double[plan.measures().size()];
    }

    /** Takes the numbers for the runs to come. */
    public Recording bind(Scenario scenario) {
        run.bind(scenario, times[times.length - 1]);
        shown.bind(plan.dynamics.parameters(scenario));
        return this;
    }

    /** Makes the whole run of this number. */
    public Recording record(long seed, long which) {
        start(seed, which);
        complete();
        return this;
    }

    void start(long seed, long which) {
        number = which;
        next = 0;
        Arrays.fill(totals, 0);
        run.start(seed, which);
    }

    void complete() {
        while (next < times.length) {
            write(run.advance(times[next]), 0, 1);
        }
        run.finish(measures);
    }

    /** Takes a run that was made in lanes, and so neither stopped nor warned: the slots of each row in turn, a stride apart. */
    Recording adopt(long which, double[] slots, int from, int stride) {
        number = which;
        next = 0;
        run.clear();
        if (plan.showsEverySlot && measures.length == 0) {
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

    /** Goes one segment further, and says whether there is more to do than {@link #complete} the rows. */
    boolean step() {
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
    double writeBefore(double time, double[] slots) {
        while (next < times.length && times[next] < time) {
            write(slots, 0, 1);
        }
        return next < times.length ? times[next] : Double.POSITIVE_INFINITY;
    }

    private void write(double[] slots, int from, int stride) {
        int at = next * row.length;
        int[] plain = plan.shownSlots;
        if (plain != null) {
            for (int i = 0; i < plain.length; i++) {
                rows[at + i] = slots[from + plain[i] * stride];
            }
        } else {
            int firstCounter = plan.dynamics.firstCounter();
            for (int i = 0; i < firstCounter; i++) {
                windowed[i] = slots[from + i * stride];
            }
            for (int i = firstCounter; i < windowed.length; i++) {
                windowed[i] = slots[from + i * stride] - totals[i];
                totals[i] = slots[from + i * stride];
            }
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

    /** In the plan's order, NaN where the run has no value; the next run writes over it. */
    public double[] measures() {
        return measures;
    }

    public Run run() {
        return run;
    }
}
