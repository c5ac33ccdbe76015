package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.exact.forward.Law;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.Evolution;
import org.eyam.internal.exact.space.Rules;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.exact.space.Space;
import org.eyam.internal.exact.space.Structure;
import org.eyam.report.Progress;

/**
 * What was read from a chain's law at each output time.
 *
 * @param error the bound at the last of them, which holds for all
 * @param states how many states were met
 */
record Course<T>(List<T> rows, double error, int states, List<String> warnings) {
    /** The least error that is ever aimed at. */
    static final double FINEST = 1e-280;

    /** A fraction of a second. */
    private static final double LITTLE_WORK = 3e8;

    private static final int FEW_STATES = 20_000;

    /** Reads one row. */
    @FunctionalInterface
    interface Reader<T> {
        T read(Space space, Law law, double time);
    }

    /** Follows a chain. A small finite one leaves nothing out where that is cheap, so tiny probabilities keep their digits. */
    static <T> Course<T> of(
            Setup setup, Rules rules, double[] times, double error, Progress progress, Reader<T> reader) {
        if (Structure.size(setup.scenario()) <= FEW_STATES) {
            try {
                Evolution thorough = new Evolution(setup, rules, false, LITTLE_WORK);
                if (!thorough.glides()) {
                    return follow(thorough, setup, times, Math.min(error, FINEST), Progress.NONE, reader);
                }
            } catch (TooLarge dear) {
                progress.update("rows", 0, times.length);
            }
        }
        return follow(new Evolution(setup, rules, false, setup.mostWork()), setup, times, error, progress, reader);
    }

    static <T> Course<T> follow(
            Evolution evolution, Setup setup, double[] times, double error, Progress progress, Reader<T> reader) {
        List<T> rows = new ArrayList<>();
        double end = times[times.length - 1];
        double last = setup.scenario().startTime();
        for (double time : times) {
            double part = ((time - last) / (end - last) + 1.0 / (times.length - rows.size())) / 2;
            evolution.advance(time, end, Math.max(0.9 * error - evolution.law().error(), error / 1000) * part);
            rows.add(reader.read(evolution.space(), evolution.law(), time));
            evolution.resetCounts();
            progress.update("rows", rows.size(), times.length);
            last = time;
        }
        Space space = evolution.space();
        return new Course<>(rows, evolution.law().error(), space.states().size(), List.copyOf(space.warnings()));
    }
}
