package org.eyam.internal.simulate.batch;

import static org.eyam.internal.compile.LaneTape.LANES;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.run.Run;
import org.eyam.internal.simulate.ssa.DirectStep;
import org.eyam.internal.simulate.ssa.JumpLoop;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * Steps many exact runs together. Each lane belongs to an ordinary {@link Recording}, which takes over for
 * whatever the vector step leaves: rows, events, failures and the end. For one thread.
 */
final class DirectLanes {
    /** With fewer lanes in use, scalar code is quicker. */
    private static final int FEWEST_LANES = 6;

    private static final int MOST_CELLS = 50_000;
    private static final int STEPS_BETWEEN_CHECKS = 1 << 14;

    private final CompiledModel plan;
    private final DirectStep rows;
    private final LaneProgram program;
    private final double[] numbers;
    private final long[] bits;
    private final Recording[] recordings = new Recording[LANES];
    private final Stoichiometry stoichiometry;

    /** One lane's slots before its last step. */
    private final double[] before;

    /** A lane's run has had so many events more than there have been {@link #steps}. */
    private final long[] surplus = new long[LANES];

    private long steps;

    DirectLanes(CompiledModel plan, LaneProgram program, MethodSettings settings, double[] times) {
        this.plan = plan;
        this.program = program;
        rows = (DirectStep) Objects.requireNonNull(plan.fused);
        stoichiometry = rows.stoichiometry();
        before = new double[plan.dynamics.slots()];
        numbers = program.newNumbers();
        bits = program.newBits();
        for (int lane = 0; lane < LANES; lane++) {
            recordings[lane] = new Recording(plan, settings, times);
            bits[DirectStep.BIT * LANES + lane] = 1L << lane;
        }
    }

    /** Whether lanes can make these runs. They do not check that counts stay exact, so they keep far from that edge. */
    static boolean suit(CompiledModel plan, double[] start, int rowCount) {
        return plan.fused instanceof DirectStep step
                && step.isCompact()
                && plan.noises.size() == 0
                && (long) rowCount * plan.columns() <= MOST_CELLS
                && Arrays.stream(start).allMatch(count -> count < WholeCounts.MOST / 2);
    }

    /** Makes every run that the source gives. */
    void run(Scenario scenario, long seed, RunBlock.Source source, Consumer<Recording> sink) {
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
                for (int slot = 0; slot < before.length; slot++) {
                    before[slot] = numbers[slot * LANES + lane];
                }
                stoichiometry.apply((int) bits[DirectStep.CHOICE * LANES + lane], -1, before);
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
    private boolean fill(int lane, long seed, RunBlock.Source source, Consumer<Recording> sink) {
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
        double windowEnd = loop(run).load(numbers, lane, LANES);
        surplus[lane] = run.state.events - steps;
        double limit = Math.min(run.quietUntil(), Math.nextDown(windowEnd));
        numbers[rows.limit * LANES + lane] = limit;
        numbers[rows.due * LANES + lane] = Math.min(limit, recording.writeBefore(run.state.time, run.state.slots));
        long step = run.state.random.nextStep();
        numbers[rows.wait * LANES + lane] = RandomStream.waitingTime(step);
        numbers[rows.share * LANES + lane] = RandomStream.choice(step);
        run.state.random.save(bits, lane, LANES);
        return true;
    }

    private static JumpLoop loop(Run run) {
        return (JumpLoop) Objects.requireNonNull(run.loop);
    }

    /** Undoes a lane's last step, for which scalar code will draw the same numbers again. */
    private void takeBack(int lane) {
        for (int slot = 0; slot < before.length; slot++) {
            numbers[slot * LANES + lane] = before[slot];
        }
        numbers[rows.time * LANES + lane] = numbers[rows.timeBefore * LANES + lane];
        surplus[lane]--;
        RandomStream.rewind(bits, lane, LANES);
    }

    private Recording takeOut(int lane) {
        RandomStream.rewind(bits, lane, LANES);
        Run run = recordings[lane].run;
        loop(run).unload(numbers, lane, LANES);
        run.state.events = steps + surplus[lane];
        run.state.random.load(bits, lane, LANES);
        run.check();
        run.settle(false);
        return recordings[lane];
    }
}
