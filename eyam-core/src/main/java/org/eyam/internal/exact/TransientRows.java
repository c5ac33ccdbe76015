package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ChainStructure;
import org.eyam.internal.exact.space.MasterEquation;
import org.eyam.internal.exact.space.StateSpace;
import org.eyam.internal.exact.space.StateTransitions;
import org.eyam.report.Progress;

/**
 * What was read from a chain's distribution at each output time.
 *
 * @param error the bound at the last of them, which holds for all
 * @param states how many states were met
 */
record TransientRows<T>(List<T> rows, double error, int states, List<String> warnings) {
    /** The least error that is ever aimed at. */
    static final double FINEST = 1e-280;

    /** A fraction of a second. */
    private static final double LITTLE_WORK = 3e8;

    private static final int FEW_STATES = 20_000;

    /** Reads one row. */
    @FunctionalInterface
    interface Reader<T> {
        T read(StateSpace space, ProbabilityVector distribution, double time);
    }

    /**
     * Solves the master equation. A small finite chain is not truncated if that is cheap, so tiny probabilities keep their
     * digits.
     */
    static <T> TransientRows<T> of(
            ChainSetup setup,
            StateTransitions rules,
            double[] times,
            double error,
            Progress progress,
            Reader<T> reader) {
        if (ChainStructure.size(setup.scenario()) <= FEW_STATES) {
            try {
                MasterEquation thorough = new MasterEquation(setup, rules, false, LITTLE_WORK);
                if (!thorough.timeVaryingRates()) {
                    return follow(thorough, setup, times, Math.min(error, FINEST), Progress.NONE, reader);
                }
            } catch (TooLarge tooLarge) {
                progress.update("rows", 0, times.length);
            }
        }
        return follow(new MasterEquation(setup, rules, false, setup.mostWork()), setup, times, error, progress, reader);
    }

    static <T> TransientRows<T> follow(
            MasterEquation equation,
            ChainSetup setup,
            double[] times,
            double error,
            Progress progress,
            Reader<T> reader) {
        List<T> rows = new ArrayList<>();
        double end = times[times.length - 1];
        double last = setup.scenario().startTime();
        for (double time : times) {
            double part = ((time - last) / (end - last) + 1.0 / (times.length - rows.size())) / 2;
            double from = last;
            equation.tell(
                    reached -> progress.partway("rows", rows.size() + (reached - from) / (time - from), times.length));
            equation.advance(
                    time, end, Math.max(0.9 * error - equation.distribution().error(), error / 1000) * part);
            rows.add(reader.read(equation.space(), equation.distribution(), time));
            equation.resetCounts(time);
            progress.update("rows", rows.size(), times.length);
            last = time;
        }
        StateSpace space = equation.space();
        return new TransientRows<>(
                rows, equation.distribution().error(), space.states().size(), List.copyOf(space.warnings()));
    }
}
