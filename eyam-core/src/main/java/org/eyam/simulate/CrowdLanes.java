package org.eyam.simulate;

import java.util.List;
import java.util.function.Consumer;
import org.eyam.kernel.LaneProgram;
import org.eyam.model.Scenario;

/** Makes runs a {@link Crowd} at a time, and hands them on as recordings. For one thread. */
final class CrowdLanes implements Lanes {
    /** The slots of every row of a whole crowd are held at once. */
    private static final int MOST_CELLS = 4000;

    private final Crowd crowd;
    private final double[] times;
    private final Recording recording;
    private final long[] numbers = new long[Crowd.SIZE];
    /** Run by run, then row by row. */
    private final double[] kept;

    CrowdLanes(Plan plan, List<LaneProgram> programs, Tuning tuning, double[] times) {
        this.crowd = new Crowd(plan, tuning, programs);
        this.times = times;
        this.recording = new Recording(plan, tuning, times);
        this.kept = new double[Crowd.SIZE * times.length * plan.dynamics.slots()];
    }

    static boolean suit(Plan plan, int rowCount) {
        return Crowd.suits(plan) && (long) rowCount * plan.dynamics.slots() <= MOST_CELLS;
    }

    @Override
    public void run(Scenario scenario, long seed, Block.Source source, Consumer<Recording> sink) {
        crowd.bind(scenario);
        recording.bind(scenario);
        int width = kept.length / Crowd.SIZE;
        for (int count = Crowd.SIZE; count == Crowd.SIZE; ) {
            for (count = 0; count < Crowd.SIZE; count++) {
                numbers[count] = source.next();
                if (numbers[count] == 0) {
                    break;
                }
                crowd.seed(count, seed, numbers[count]);
            }
            follow(scenario.startTime(), count, width);
            for (int i = 0; i < count; i++) {
                sink.accept(
                        crowd.isSound(i)
                                ? recording.adopt(numbers[i], kept, i * width)
                                : recording.record(seed, numbers[i]));
            }
        }
    }

    private void follow(double start, int count, int width) {
        crowd.fillWithStart();
        double time = start;
        int cell = 0;
        for (double row : times) {
            time = crowd.advance(time, row, count);
            for (double[] column : crowd.slots()) {
                for (int i = 0; i < count; i++) {
                    kept[i * width + cell] = column[i];
                }
                cell++;
            }
        }
    }
}
