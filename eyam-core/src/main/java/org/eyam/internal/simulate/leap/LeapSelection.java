package org.eyam.internal.simulate.leap;

import java.util.Objects;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.ode.AbsoluteTolerances;
import org.eyam.internal.ode.ErrorScale;
import org.eyam.internal.simulate.ode.RungeKutta4;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.eyam.internal.simulate.step.ThresholdCrossings;
import org.jspecify.annotations.Nullable;

/** What is expected to happen during a leap, and how long a leap may be. For one thread. */
public final class LeapSelection implements Segment {
    /** A slot that nothing reads may double in a leap, or gain this many. */
    private static final double MOST_TALLIED = 1e9;

    /** Losses that gains make good count this much towards a change. */
    private static final double TURNOVER = 0.7;

    final boolean[] leaping;
    /** At each Runge–Kutta stage: the rates, then the derivatives of the continuous states. */
    public final double[][] k;

    private final LeapEngine engine;
    private final Stoichiometry stoichiometry;
    private final RunState run;
    private final Evaluator evaluator;
    private final ThresholdCrossings crossings;
    private final double[] flowed;
    private final double[] stage;
    private final double[] gains;
    private final double[] losses;
    private final @Nullable AbsoluteTolerances tolerances;
    private final @Nullable ErrorScale scale;

    /** The slots at the start of the last leap. */
    private final double[] before;

    private final double[] slopeBySlot;
    private boolean begun;
    private double length;

    LeapSelection(LeapEngine engine, RunState run) {
        this.engine = engine;
        this.stoichiometry = engine.stoichiometry;
        this.run = run;
        evaluator = engine.slopes.evaluator();
        crossings = new ThresholdCrossings(engine.gaps);
        tolerances = engine.flowing == null ? null : new AbsoluteTolerances(engine.flowing, run.settings.tolerance());
        scale = engine.flowing == null || tolerances == null
                ? null
                : new ErrorScale(engine.flowing, run.settings.tolerance(), tolerances);
        before = new double[run.slots.length];
        slopeBySlot = new double[run.slots.length];
        flowed = new double[run.slots.length];
        leaping = new boolean[stoichiometry.count()];
        k = new double[RungeKutta4.STAGES][engine.slopes.size()];
        stage = new double[run.slots.length];
        gains = new double[run.slots.length];
        losses = new double[run.slots.length];
    }

    void bind(double[] parameters) {
        evaluator.bind(parameters);
        crossings.bind(parameters);
        if (tolerances != null) {
            tolerances.bind(parameters);
        }
    }

    /** Forgets the last run. */
    void reset() {
        begun = false;
    }

    /** Gives the continuous states their tolerances for the leap that begins now. */
    private void judgeSizes(AbsoluteTolerances own, double latest) {
        if (begun) {
            own.restart(run.time, latest, before, run.slots);
        } else {
            own.start(run.time, latest, run.slots);
            Objects.requireNonNull(scale).start(run.slots);
        }
        begun = true;
        System.arraycopy(run.slots, 0, before, 0, before.length);
        own.attempt(run.time, run.slots);
        awaken(own, run.time, latest, run.slots, k[0]);
    }

    /** Shows the tolerances a stage's slopes. */
    private void awaken(AbsoluteTolerances own, double time, double latest, double[] state, double[] slopes) {
        for (int c = 0; c < engine.continuous.length; c++) {
            slopeBySlot[engine.continuous[c]] = slopes[leaping.length + c];
        }
        own.awaken(time, latest, state, slopeBySlot);
    }

    /** The error that a leap may make in a continuous state. */
    private double allowedError(int slot) {
        return 1e-5 * Math.abs(run.slots[slot]) + Objects.requireNonNull(scale).absolute(slot);
    }

    public void evaluate(double time, double[] state, double[] out) {
        evaluator.evaluate(time, state, out);
    }

    /** Decides which transitions leap, by the rates in {@code k[0]}, and returns their total rate. */
    double partition() {
        double total = 0;
        for (int j = 0; j < leaping.length; j++) {
            leaping[j] = engine.leaps(j, run.slots);
            total += leaping[j] ? k[0][j] : 0;
        }
        return total;
    }

    /** The longest leap that changes no population by much, and replaces little of one whose gains and losses balance. */
    double longest() {
        for (int i = 0; i < gains.length; i++) {
            gains[i] = 0;
            losses[i] = 0;
        }
        for (int j = 0; j < leaping.length; j++) {
            for (int at = stoichiometry.first[j]; leaping[j] && at < stoichiometry.first[j + 1]; at++) {
                (stoichiometry.amount[at] > 0 ? gains : losses)[stoichiometry.slot[at]] +=
                        Math.abs(stoichiometry.amount[at]) * k[0][j];
            }
        }
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < gains.length; i++) {
            double net = Math.abs(gains[i] - losses[i]);
            double speed = net > TURNOVER * losses[i] ? net : TURNOVER * losses[i];
            double size = Math.abs(run.slots[i]);
            double room = engine.read[i] ? engine.accuracy * (size > 1 ? size : 1) : size + MOST_TALLIED;
            if (speed * longest > room) {
                longest = room / speed;
            }
        }
        return longest;
    }

    /** Takes the step, and says whether the rates were smooth enough over it to trust the result. */
    boolean predict(double h, double latest) {
        length = h;
        if (tolerances != null) {
            judgeSizes(tolerances, latest);
        }
        for (int s = 1; s < k.length; s++) {
            double reach = RungeKutta4.node(s) * h;
            System.arraycopy(run.slots, 0, stage, 0, stage.length);
            for (int j = 0; j < leaping.length; j++) {
                if (leaping[j]) {
                    stoichiometry.apply(j, reach * k[s - 1][j], stage);
                }
            }
            for (int c = 0; c < engine.continuous.length; c++) {
                stage[engine.continuous[c]] += reach * k[s - 1][leaping.length + c];
            }
            double time = Math.min(run.time + reach, latest);
            evaluator.evaluate(time, stage, k[s]);
            if (tolerances != null) {
                awaken(tolerances, time, latest, stage, k[s]);
            }
            for (int j = 0; j < leaping.length; j++) {
                // A rate that turns negative is approached by halving, so that a step begins there and reports it.
                if (k[s][j] * h < -1e-6 && (k[0][j] > 0 || engine.counts())) {
                    return false;
                }
                k[s][j] = k[s][j] < 0 ? 0 : k[s][j];
            }
        }
        if (scale != null) {
            scale.update(run.slots);
        }
        for (int i = 0; i < k[0].length; i++) {
            double middle = k[1][i] + k[2][i];
            double allowed = i < leaping.length
                    ? 0.005 * h * middle + 1e-4
                    : allowedError(engine.continuous[i - leaping.length]);
            if (!(h * Math.abs(k[0][i] - middle + k[3][i]) <= allowed && middle < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        // The stages can straddle a narrow window of a continuous state, so its edges are approached by halving.
        return engine.gaps.size() == 0
                || h < 1e-7 * Math.max(1, Math.abs(run.time))
                || Double.isNaN(crossings.first(this, run.time, run.time + h));
    }

    @Override
    public boolean holds() {
        return false;
    }

    /** The counts as they were, and the continuous states as predicted. */
    @Override
    public double[] at(double time) {
        flow((time - run.time) / length, flowed);
        return flowed;
    }

    void flow(double fraction, double[] out) {
        System.arraycopy(run.slots, 0, out, 0, out.length);
        for (int c = 0; c < engine.continuous.length; c++) {
            out[engine.continuous[c]] += gained(leaping.length + c, fraction);
        }
    }

    /** The expected firings of a transition, or the change of a continuous state, by a fraction of the step. */
    double gained(int index, double fraction) {
        return length * RungeKutta4.rise(k, index, fraction);
    }

    /** The expected firings of the transitions that do not leap. */
    double hazard(double fraction) {
        double hazard = 0;
        for (int j = 0; j < leaping.length; j++) {
            hazard += leaping[j] ? 0 : gained(j, fraction);
        }
        return hazard;
    }

    /** A rate at a fraction of the step, from the parabola through its stages. */
    double rate(int transition, double fraction) {
        double middle = (k[1][transition] + k[2][transition]) / 2;
        double rest = 1 - fraction;
        return Math.max(
                0,
                (rest - fraction) * (rest * k[0][transition] - fraction * k[3][transition])
                        + 4 * fraction * rest * middle);
    }

    double[] lastStage() {
        return stage;
    }
}
