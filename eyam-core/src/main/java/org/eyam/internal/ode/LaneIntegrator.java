package org.eyam.internal.ode;

import static org.eyam.internal.compile.LaneTape.LANES;

import org.eyam.internal.compile.LaneProgram;
import org.jspecify.annotations.Nullable;

/** Solves one system for many sets of parameters together, with the bits that the {@link Integrator} gives. For one thread. */
public final class LaneIntegrator {
    /** A lane that needs more attempts than this is holding the others up. */
    private static final int MOST_ATTEMPTS = 5000;

    private static final int SOLVES_BETWEEN_ALIGNMENTS = 200;

    private final LaneStep rows;
    private final LaneProgram program;
    private final Integrator starter;
    private final Tolerance tolerance;
    private final AbsoluteTolerances widener;

    /** By lane: its parameters, or null if it has no tolerance that could be widened. */
    private final double[] @Nullable [] narrow = new double[LANES][];

    private final long[] bits;
    private final double[] constants;
    private final double[] times;
    private final int size;
    private final int[] wanted;
    private final double[] states;
    private final int[] nextRow = new int[LANES];
    private double[] numbers;
    private int solves;

    /** @param times those at which the state is wanted, rising */
    public LaneIntegrator(LaneStep rows, LaneProgram program, Tolerance tolerance, double[] times) {
        this.program = program;
        this.times = times;
        this.rows = rows;
        wanted = rows.wanted.stream().toArray();
        this.tolerance = tolerance;
        starter = new Integrator(rows.equations, tolerance);
        widener = new AbsoluteTolerances(rows.equations, tolerance);
        numbers = program.newNumbers();
        bits = program.newBits();
        constants = program.constants(new double[0]);
        size = rows.equations.slopes().size();
        states = new double[LANES * times.length * size];
        for (int lane = 0; lane < LANES; lane++) {
            bits[lane] = 1L << lane;
            numbers[rows.relative * LANES + lane] = tolerance.relative();
        }
    }

    /**
     * Puts a problem in a lane.
     *
     * @param least below this, a watched variable is unusual
     */
    public void load(int lane, double[] parameters, double time, double[] start, double least) {
        narrow[lane] = null;
        starter.bind(parameters);
        starter.reset();
        starter.moveTo(time, start);
        IntegratorStep step = starter.begin(Double.POSITIVE_INFINITY);
        for (int i = 0; i < size; i++) {
            set(LaneStep.row(i, LaneStep.VALUE), lane, start[i]);
            set(LaneStep.row(i, LaneStep.SLOPE), lane, step.startSlope[i]);
            set(LaneStep.row(i, LaneStep.BAR), lane, step.scale.floor(i));
            set(LaneStep.row(i, LaneStep.FLOOR), lane, step.scale.floor(i));
            set(LaneStep.row(i, LaneStep.ABSOLUTE), lane, step.tolerances.of(i));
            set(LaneStep.row(i, LaneStep.WAKING), lane, step.tolerances.dormant.get(i) ? AbsoluteTolerances.SMALL : 0);
            if (step.tolerances.of(i) < tolerance.absolute()) {
                narrow[lane] = parameters;
            }
        }
        for (int i = 0; i < parameters.length; i++) {
            set(rows.parameters + i, lane, parameters[i]);
        }
        set(rows.time, lane, time);
        set(rows.length, lane, starter.proposed());
        set(rows.growth, lane, Integrator.MOST_GROWTH);
        set(rows.stiffSteps, lane, 0);
        set(rows.least, lane, least);
        nextRow[lane] = 0;
    }

    /** Solves these lanes, a bit for each, and returns those that met nothing unusual. */
    public long solve(long lanes, long mostSteps) {
        if (solves++ % SOLVES_BETWEEN_ALIGNMENTS == 0) {
            numbers = program.aligned(numbers, constants);
        }
        long active = lanes;
        long solved = 0;
        long due = lanes;
        for (int attempt = 0; active != 0 && attempt < Math.min(mostSteps, MOST_ATTEMPTS); attempt++) {
            for (; due != 0; due &= due - 1) {
                int lane = Long.numberOfTrailingZeros(due);
                double reached = get(rows.time, lane);
                writeRows(lane, reached);
                solved |= nextRow[lane] == times.length ? 1L << lane : 0;
                active &= nextRow[lane] == times.length || Double.isNaN(reached) ? ~(1L << lane) : -1;
            }
            for (long left = (attempt + 1) % AbsoluteTolerances.BETWEEN_WIDENINGS == 0 ? active : 0;
                    left != 0;
                    left &= left - 1) {
                widen(Long.numberOfTrailingZeros(left));
            }
            due = ~program.run(numbers, bits, constants) & active;
        }
        return solved;
    }

    /** All lanes make their attempts together, so this comes when it would in the scalar code. */
    private void widen(int lane) {
        double[] parameters = narrow[lane];
        if (parameters == null) {
            return;
        }
        double[] state = new double[size];
        double[] tolerances = new double[size];
        for (int i = 0; i < size; i++) {
            state[i] = get(LaneStep.row(i, LaneStep.VALUE), lane);
            tolerances[i] = get(LaneStep.row(i, LaneStep.ABSOLUTE), lane);
        }
        widener.bind(parameters);
        widener.widen(get(rows.time, lane), state, tolerances);
        for (int i = 0; i < size; i++) {
            set(LaneStep.row(i, LaneStep.ABSOLUTE), lane, tolerances[i]);
        }
    }

    private void writeRows(int lane, double reached) {
        int row = nextRow[lane];
        for (; row < times.length && times[row] <= reached; row++) {
            double from = get(rows.stepStart, lane);
            double fraction = (times[row] - from) / (reached - from);
            int at = offset(lane) + row * size;
            for (int i : wanted) {
                int curve = LaneStep.row(i, LaneStep.CURVE);
                states[at + i] = times[row] == reached
                        ? get(LaneStep.row(i, LaneStep.VALUE), lane)
                        : DormandPrince.curve(
                                fraction,
                                get(curve, lane),
                                get(curve + 1, lane),
                                get(curve + 2, lane),
                                get(curve + 3, lane),
                                get(curve + 4, lane));
            }
        }
        nextRow[lane] = row;
        set(rows.goal, lane, row < times.length ? times[row] : Double.POSITIVE_INFINITY);
    }

    /** The wanted variables at each time, one after another, for a lane from its {@link #offset} on. */
    public double[] states() {
        return states;
    }

    public int offset(int lane) {
        return lane * times.length * size;
    }

    private double get(int row, int lane) {
        return numbers[row * LANES + lane];
    }

    private void set(int row, int lane, double value) {
        numbers[row * LANES + lane] = value;
    }
}
