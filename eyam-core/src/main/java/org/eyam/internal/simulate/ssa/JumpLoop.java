package org.eyam.internal.simulate.ssa;

import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.jspecify.annotations.Nullable;

/** Runs the scalar loop of a {@link JumpStep}, and moves a run into and out of the rows of that code. For one thread. */
public abstract class JumpLoop implements FusedLoop {
    /** A job of fewer jumps than this ends sooner than the loop could be compiled. */
    private static final int JUMPS_BEFORE_COMPILING = 3000;

    private final JumpStep step;
    private final RunState run;
    private final double[] conditions;
    private final RunningMeasures measures;
    private final Evaluator invariants;
    private final double[] invariantValues;
    private int patience = "always".equals(System.getProperty("eyam.fused"))
            ? 1
            : "false".equals(System.getProperty("eyam.fused")) ? 0 : JUMPS_BEFORE_COMPILING;
    private @Nullable LaneProgram program;
    private double[] parameters = {};
    private double[] constants = {};
    private double[] numbers = {};
    private long[] bits = {};
    private double windowEnd;

    JumpLoop(JumpStep step, RunState run, double[] conditions, RunningMeasures measures) {
        this.step = step;
        this.run = run;
        this.conditions = conditions;
        this.measures = measures;
        invariants = step.invariantValues.evaluator();
        invariantValues = new double[step.invariantValues.size()];
    }

    @Override
    public void bind(double[] newParameters) {
        parameters = newParameters;
        invariants.bind(parameters);
        if (program != null) {
            program.bind(parameters, constants);
        }
    }

    @Override
    public double advance(double until, long most, boolean changed) {
        LaneProgram loop = program;
        if (loop == null) {
            if (patience > 0 && --patience == 0 && step.isCompact()) {
                compile();
            }
            return Double.NaN;
        }
        if (changed) {
            if (!isFarFromOverflow()) {
                return Double.NaN;
            }
            windowEnd = enter(numbers, bits);
        }
        numbers[step.due] = until < windowEnd ? until : Math.nextDown(windowEnd);
        long left = most;
        double next;
        do {
            bits[JumpStep.BIT] = left;
            next = Double.longBitsToDouble(loop.run(numbers, bits, constants));
            left = bits[JumpStep.BIT];
        } while (leave(numbers, bits));
        run.events += most - left;
        unload(numbers, 0, 1);
        return next > until && windowEnd > until ? Math.min(next, windowEnd) : Double.NaN;
    }

    /** The loop's rows of bits. */
    abstract long[] bitsFor(LaneProgram loop);

    /** Puts the run and its stepper in the loop's rows, and returns what {@link #load} does. */
    abstract double enter(double[] rows, long[] bitRows);

    /** Hands the stepper's state back, and says whether the loop can go on from where it ended. */
    abstract boolean leave(double[] rows, long[] bitRows);

    private void compile() {
        program = step.scalar();
        constants = program.constants(parameters);
        numbers = program.newNumbers();
        bits = bitsFor(program);
    }

    /** The loop does not check that counts stay exact, and the run takes a step itself every few thousand. */
    private boolean isFarFromOverflow() {
        for (double count : run.slots) {
            if (count > WholeCounts.MOST / 2) {
                return false;
            }
        }
        return true;
    }

    /**
     * Puts the run in a lane, whose rows are a stride apart.
     *
     * @return the end of the window of thinning, or infinity
     */
    public double load(double[] rows, int lane, int stride) {
        invariants.evaluate(run.time, run.slots, invariantValues);
        write(run.slots, rows, lane, stride);
        write(conditions, rows, step.conditions * stride + lane, stride);
        write(measures.value, rows, step.measures * stride + lane, 2 * stride);
        write(measures.when, rows, (step.measures + 1) * stride + lane, 2 * stride);
        write(invariantValues, rows, step.invariants * stride + lane, stride);
        rows[step.time * stride + lane] = run.time;
        return Double.POSITIVE_INFINITY;
    }

    /** Takes the run's time, slots and measures from a lane. */
    public void unload(double[] rows, int lane, int stride) {
        read(run.slots, rows, lane, stride);
        read(measures.value, rows, step.measures * stride + lane, 2 * stride);
        read(measures.when, rows, (step.measures + 1) * stride + lane, 2 * stride);
        run.time = rows[step.time * stride + lane];
    }

    private static void write(double[] values, double[] rows, int first, int stride) {
        for (int i = 0; i < values.length; i++) {
            rows[first + i * stride] = values[i];
        }
    }

    private static void read(double[] values, double[] rows, int first, int stride) {
        for (int i = 0; i < values.length; i++) {
            values[i] = rows[first + i * stride];
        }
    }
}
