package org.eyam.internal.simulate;

import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.model.Scenario;

/** Makes runs a {@link Crowd} at a time, and hands them on as recordings. For one thread. */
final class CrowdLanes implements Lanes {
    /** The slots of every row of a whole crowd are held at once. */
    private static final int MOST_CELLS = 4000;

    /** Not a power of two, or the cells of one run would all compete for the same place in the cache. */
    private static final int STRIDE = Crowd.SIZE + 8;

    private final Crowd crowd;
    private final double[] times;
    private final boolean slotsAlone;
    private final Recording recording;
    private final long[] numbers = new long[Crowd.SIZE];
    /** Row by row, then slot by slot, a {@link #STRIDE} for each. */
    private final double[] kept;

    CrowdLanes(Plan plan, List<LaneProgram> programs, Tuning tuning, double[] times) {
        this.crowd = new Crowd(plan, tuning, programs);
        this.times = times;
        this.slotsAlone = plan.showsEverySlot && plan.measures().isEmpty();
        this.recording = new Recording(plan, tuning, times);
        this.kept = new double[STRIDE * times.length * plan.dynamics.slots()];
    }

    static boolean suit(Plan plan, int rowCount) {
        return Crowd.suits(plan) && (long) rowCount * plan.dynamics.slots() <= MOST_CELLS;
    }

    @Override
    public void run(Scenario scenario, long seed, Block.Source source, Consumer<Recording> sink) {
        crowd.bind(scenario);
        recording.bind(scenario);

        for (int count = Crowd.SIZE; count == Crowd.SIZE; ) {
            for (count = 0; count < Crowd.SIZE; count++) {
                numbers[count] = source.next();
                if (numbers[count] == 0) {
                    break;
                }
                crowd.seed(count, seed, numbers[count]);
            }
            follow(count);
            if (isPlain(count)
                    && sink instanceof Batch.Sink bulk
                    && bulk.acceptAll(new Batch(numbers, count, kept, STRIDE))) {
                continue;
            }
            for (int i = 0; i < count; i++) {
                if (crowd.isSound(i)) {
                    sink.accept(recording.adopt(numbers[i], kept, i, STRIDE));
                } else {
                    sink.accept(recording.record(seed, numbers[i]));
                    crowd.tolerate(recording.run.warnings().keySet());
                }
            }
        }
    }

    private boolean isPlain(int count) {
        boolean plain = slotsAlone;
        for (int i = 0; i < count; i++) {
            plain &= crowd.isSound(i);
        }
        return plain;
    }

    private void follow(int count) {
        double time = crowd.fillWithStart();
        int cell = 0;
        for (double row : times) {
            time = crowd.advance(time, row, count);
            for (double[] column : crowd.slots()) {
                System.arraycopy(column, 0, kept, STRIDE * cell++, count);
            }
        }
    }
}
