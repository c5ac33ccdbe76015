package org.eyam.internal.simulate;

import static org.eyam.internal.kernel.LaneTape.LANES;

import java.util.function.Consumer;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.LaneEnclosure;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/**
 * Steps many exact runs together. Each lane belongs to an ordinary {@link Recording}, which takes over for
 * whatever the vector step leaves: rows, events, failures and the end. For one thread.
 */
final class DirectLanes implements Lanes {
    /** With fewer lanes in use, scalar code is quicker. */
    private static final int FEWEST_LANES = 6;

    private static final int MOST_CELLS = 50_000;
    private static final int STEPS_BETWEEN_CHECKS = 1 << 14;

    private final Plan plan;
    private final DirectStep rows;
    private final LaneProgram program;
    private final double[] numbers;
    private final long[] bits;
    private final Recording[] recordings = new Recording[LANES];
    private final Jumps jumps;

    /** One lane's slots before its last step. */
    private final double[] before;

    /** A lane's run has had so many events more than there have been {@link #steps}. */
    private final long[] surplus = new long[LANES];

    private long steps;

    DirectLanes(Plan plan, LaneProgram program, Tuning tuning, double[] times) {
        this.plan = plan;
        this.program = program;
        rows = new DirectStep(plan);
        jumps = ((Ssa) plan.engine).jumps;
        before = new double[plan.dynamics.slots()];
        numbers = program.newNumbers();
        bits = program.newBits();
        for (int lane = 0; lane < LANES; lane++) {
            recordings[lane] = new Recording(plan, tuning, times);
            bits[DirectStep.BIT * LANES + lane] = 1L << lane;
        }
    }

    /** Whether lanes can make these runs. They do not check that counts stay exact, so they keep far from that edge. */
    static boolean suit(Plan plan, double[] start, int rowCount) {
        if (!(plan.engine instanceof Ssa ssa) || !ssa.hasLanes() || (long) rowCount * plan.columns() > MOST_CELLS) {
            return false;
        }
        boolean small = ssa.jumps.count() > 0 && ssa.jumps.areModest();
        for (double value : start) {
            small &= value < Counts.MOST / 2;
        }

        return small
                && ssa.rates.cost() <= LaneWarmUp.MOST_INSTRUCTIONS
                && !plan.events.conditions.timeline.glides()
                && !plan.measures.along.timeline.glides();
    }

    @Override
    public void run(Scenario scenario, long seed, Block.Source source, Consumer<Recording> sink) {
        double[] constants = program.constants(plan.dynamics.parameters(scenario));
        long active = 0;
        for (int lane = 0; lane < LANES; lane++) {
            recordings[lane].bind(scenario);
            active |= fill(lane, seed, source, sink) ? 1L << lane : 0;
        }
        while (Long.bitCount(active) >= FEWEST_LANES) {
            for (long leaving = advance(constants, active); leaving != 0; leaving &= leaving - 1) {
                int lane = Long.numberOfTrailingZeros(leaving);
                takeOut(lane);
                if (!proceed(lane, sink) && !fill(lane, seed, source, sink)) {
                    active &= ~(1L << lane);
                }
            }
        }
        for (; active != 0; active &= active - 1) {
            Recording recording = takeOut(Long.numberOfTrailingZeros(active));
            recording.complete();
            sink.accept(recording);
        }
    }

    /** Steps all lanes, writing rows on the way, until some need scalar code; returns those. */
    private long advance(double[] constants, long active) {
        for (long last = steps + STEPS_BETWEEN_CHECKS; steps < last; ) {
            long leaving = 0;
            long held = program.run(numbers, bits, constants) & active;
            steps++;
            for (; held != 0; held &= held - 1) {
                int lane = Long.numberOfTrailingZeros(held);
                double time = numbers[rows.time * LANES + lane];
                double limit = numbers[rows.limit * LANES + lane];
                read(0, before, 1, lane);
                jumps.apply((int) bits[DirectStep.CHOICE * LANES + lane], -1, before);
                if (time <= limit) {
                    double row = recordings[lane].writeBefore(time, before);
                    numbers[rows.due * LANES + lane] = row < limit ? row : limit;
                } else {
                    takeBack(lane);
                    leaving |= 1L << lane;
                }
            }
            if (leaving != 0) {
                return leaving;
            }
        }
        // Scalar code checks the limit on events, and for cancellation.
        return active;
    }

    /** Starts runs in a lane until one needs it, and says whether one did. */
    private boolean fill(int lane, long seed, Block.Source source, Consumer<Recording> sink) {
        for (long number = source.next(); number != 0; number = source.next()) {
            recordings[lane].start(seed, number);
            if (proceed(lane, sink)) {
                return true;
            }
        }
        return false;
    }

    /** Takes one scalar step, then puts the run in its lane or else ends it. */
    private boolean proceed(int lane, Consumer<Recording> sink) {
        Recording recording = recordings[lane];
        if (!recording.step()) {
            recording.complete();
            sink.accept(recording);
            return false;
        }
        Run run = recording.run;
        write(0, run.state.slots, 1, lane);
        write(rows.conditions, run.events.was, 1, lane);
        write(rows.measures, run.measures.value, 2, lane);
        write(rows.measures + 1, run.measures.when, 2, lane);
        numbers[rows.time * LANES + lane] = run.state.time;
        surplus[lane] = run.state.events - steps;
        double limit = Math.min(run.quietUntil(), loadWindow(run, lane));
        numbers[rows.limit * LANES + lane] = limit;
        numbers[rows.due * LANES + lane] = Math.min(limit, recording.writeBefore(run.state.time, run.state.slots));
        numbers[rows.wait * LANES + lane] = run.state.random.exponential();
        numbers[rows.share * LANES + lane] = run.state.random.uniform();
        run.state.random.save(bits, lane, LANES);
        return true;
    }

    /** Returns the last time in the window of thinning, if there is one. */
    private double loadWindow(Run run, int lane) {
        LaneEnclosure enclosure = ((Ssa) plan.engine).bounds;
        if (enclosure == null) {
            return Double.POSITIVE_INFINITY;
        }
        ThinningStepper thinning = (ThinningStepper) run.stepper;
        numbers[rows.window * LANES + lane] = thinning.windowEnd;
        enclosure.load(thinning.bounds, numbers, rows.window + 1, lane);
        return Math.nextDown(thinning.windowEnd);
    }

    /** Undoes a lane's last step, for which scalar code will draw the same numbers again. */
    private void takeBack(int lane) {
        write(0, before, 1, lane);
        numbers[rows.time * LANES + lane] = numbers[rows.timeBefore * LANES + lane];
        surplus[lane]--;
        rewind(lane);
    }

    /** Takes back one step's two numbers. */
    private void rewind(int lane) {
        RandomStream.rewind(bits, lane, LANES);
        RandomStream.rewind(bits, lane, LANES);
    }

    private Recording takeOut(int lane) {
        rewind(lane);
        Run run = recordings[lane].run;
        read(0, run.state.slots, 1, lane);
        read(rows.measures, run.measures.value, 2, lane);
        read(rows.measures + 1, run.measures.when, 2, lane);
        run.state.time = numbers[rows.time * LANES + lane];
        run.state.events = steps + surplus[lane];
        run.state.random.load(bits, lane, LANES);
        run.check();
        run.settle(false);
        return recordings[lane];
    }

    private void read(int firstRow, double[] into, int stride, int lane) {
        for (int i = 0; i < into.length; i++) {
            into[i] = numbers[(firstRow + i * stride) * LANES + lane];
        }
    }

    private void write(int firstRow, double[] from, int stride, int lane) {
        for (int i = 0; i < from.length; i++) {
            numbers[(firstRow + i * stride) * LANES + lane] = from[i];
        }
    }
}
