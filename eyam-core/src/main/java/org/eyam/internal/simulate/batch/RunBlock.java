package org.eyam.internal.simulate.batch;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodSettings;
import org.jspecify.annotations.Nullable;

/**
 * Makes many runs on one thread: one after another, or stepped together in vector lanes where the method has those and the
 * job is long enough to repay their warm-up. A run's results are the same either way.
 */
public final class RunBlock {
    /** Hands out the numbers of the runs to make. */
    public interface Source extends DoubleConsumer {
        /** The next number, or 0 when there are no more. */
        long next();

        /** About how many more this block will get. */
        long remaining();

        /** Hears what share of the run that was last handed out is done, if that is a long one. */
        @Override
        default void accept(double share) {}
    }

    private static final int FEWEST_RUNS = 8;
    private static final long BATCH_NANOS = 2_000_000;

    private final CompiledModel plan;
    private final MethodSettings settings;
    private final double[] times;
    private final Recording scalar;
    private @Nullable DirectLanes lanes;
    private @Nullable BinomialRuns batches;

    public RunBlock(CompiledModel plan, MethodSettings settings, double[] times) {
        this.plan = plan;
        this.settings = settings;
        this.times = times;
        this.scalar = new Recording(plan, settings, times);
    }

    /** Makes every run that the source gives, and hands each to the sink as it ends, in no set order. */
    public void run(Scenario scenario, long seed, Source source, Consumer<Recording> sink) {
        // Asked once, since other threads may take the rest at any moment, and a batch of no runs would never end.
        long expected = source.remaining();
        if (expected >= BinomialBatch.FEWEST && BinomialRuns.suit(plan, times.length)) {
            if (batches == null) {
                batches = new BinomialRuns(plan, settings, times, expected);
            }
            batches.run(scenario, seed, source, sink);
            return;
        }
        scalar.bind(scenario);
        scalar.run.watcher = source;
        boolean suited = DirectLanes.suit(plan, scalar.run.state.start, times.length);
        LaneWarmUp warmUp = suited ? LaneWarmUp.of(plan) : null;
        // The clock is read after a few runs if they are short, and after each if they are long.
        for (int batch = 1; ; ) {
            List<LaneProgram> programs = warmUp != null && source.remaining() >= FEWEST_RUNS ? warmUp.ready() : null;
            if (programs != null) {
                lanes(programs).run(scenario, seed, source, sink);
                return;
            }
            long began = System.nanoTime();
            long events = 0;
            int made = 0;
            for (long number; made < batch && (number = source.next()) != 0; made++) {
                sink.accept(scalar.record(seed, number));
                events += scalar.run.events();
            }
            long nanos = System.nanoTime() - began;
            if (warmUp != null && source.remaining() >= FEWEST_RUNS) {
                warmUp.note(nanos, events, (double) source.remaining() / batch);
            }
            if (made < batch) {
                return;
            }
            batch = nanos < BATCH_NANOS ? 2 * batch : batch;
        }
    }

    private DirectLanes lanes(List<LaneProgram> programs) {
        if (lanes == null) {
            lanes = new DirectLanes(plan, programs.get(0), settings, times);
        }
        return lanes;
    }
}
