package org.eyam.simulate;

import java.util.function.Consumer;
import org.eyam.kernel.LaneProgram;
import org.eyam.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Makes many runs on one thread: one after another, or stepped together in vector lanes where the method has those and the
 * job is long enough to repay their warm-up. A run's results are the same either way.
 */
public final class Block {
    /** Hands out the numbers of the runs to make. */
    public interface Source {
        /** The next number, or 0 when there are no more. */
        long next();

        /** About how many more this block will get. */
        long remaining();
    }

    private final Plan plan;
    private final Tuning tuning;
    private final double[] times;
    private final Recording scalar;
    private @Nullable DirectLanes lanes;
    private long spentNanos;
    private long runsMade;
    private long eventsMade;

    public Block(Plan plan, Tuning tuning, double[] times) {
        this.plan = plan;
        this.tuning = tuning;
        this.times = times;
        this.scalar = new Recording(plan, tuning, times);
    }

    /** Makes the runs from {@code first} on. */
    public void run(Scenario scenario, long seed, long first, long count, Consumer<Recording> sink) {
        run(
                scenario,
                seed,
                new Source() {
                    private long made;

                    @Override
                    public long next() {
                        return made < count ? first + made++ : 0;
                    }

                    @Override
                    public long remaining() {
                        return count - made;
                    }
                },
                sink);
    }

    /** Makes every run that the source gives, and hands each to the sink as it ends, in no set order. */
    public void run(Scenario scenario, long seed, Source source, Consumer<Recording> sink) {
        scalar.bind(scenario);
        boolean suited = DirectLanes.suit(plan, scalar.run.state.start, times.length);
        long clock = suited ? System.nanoTime() : 0;
        while (true) {
            if (suited && inLanes(scenario, seed, source, sink)) {
                return;
            }
            long number = source.next();
            if (number == 0) {
                return;
            }
            sink.accept(scalar.record(seed, number));
            if (suited) {
                long now = System.nanoTime();
                spentNanos += now - clock;
                clock = now;
                runsMade++;
                eventsMade += scalar.run.events();
            }
        }
    }

    private boolean inLanes(Scenario scenario, long seed, Source source, Consumer<Recording> sink) {
        if (eventsMade > 0 && runsMade % 16 != 1 && spentNanos / runsMade < 100_000) {
            return false;
        }
        double ahead = runsMade == 0 ? 0 : (double) spentNanos / runsMade * source.remaining();
        LaneProgram program = plan.lanes()
                .ready(source.remaining(), spentNanos, ahead, (double) spentNanos / Math.max(1, eventsMade));
        if (program == null) {
            return false;
        }
        if (lanes == null) {
            lanes = new DirectLanes(plan, program, tuning, times);
        }
        lanes.run(scenario, seed, source, sink);
        return true;
    }
}
