package org.eyam.internal.exact.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.exact.forward.TransitionCache;
import org.eyam.internal.exact.forward.Uniformisation;
import org.eyam.internal.exact.forward.WorkLimit;
import org.eyam.internal.exact.markov.SparseGenerator;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;

/** The distribution of a small chain at some times, from one state. */
public final class ChainTransient {
    private static final int USUAL_STEPS = 20;
    private static final double MOST_CELLS = 5e7;
    private static final double MOST_WORK = 2e11;
    /** Small enough for every probability that can be written to keep its digits. */
    private static final double ERROR_BUDGET = 1e-280;

    private static final int MOST_LINES = 12;

    private final LabelledChain chain;
    private final int start;
    private final double[] times;
    private final double[][] distributions;

    public ChainTransient(LabelledChain chain, int start, double[] times) {
        this.chain = chain;
        this.start = start;
        this.times = times;
        requireStarted(chain, times[0]);
        if ((double) times.length * chain.size() > MOST_CELLS) {
            throw new InputException("the distribution of " + Numbers.count(chain.size()) + " states at "
                    + Numbers.count(times.length) + " times is past the limit of " + Numbers.count((long) MOST_CELLS)
                    + " cells; use a larger --every");
        }
        distributions = new double[times.length][chain.size()];
        Uniformisation solver =
                new Uniformisation(new TransitionCache(this::listTransitions), new WorkLimit(MOST_WORK, () -> {}));
        ProbabilityVector distribution = ProbabilityVector.at(start, false);
        double done = 0;
        double end = elapsed(times[times.length - 1]);
        for (int row = 0; row < times.length; row++) {
            double next = elapsed(times[row]);
            try {
                distribution = chain.isDiscrete()
                        ? solver.steps(
                                distribution, next - done, chain.step(), end - next, ERROR_BUDGET, Integer.MAX_VALUE)
                        : solver.propagate(distribution, next - done, end - next, ERROR_BUDGET);
            } catch (TooLarge tooLarge) {
                throw new InputException("following this Markov chain up to time " + Numbers.brief(times[row])
                        + " would take too long; ask for an earlier one, or read the table `stationary`");
            }
            for (int i = 0; i < Objects.requireNonNull(distribution).size(); i++) {
                distributions[row][distribution.states()[i]] =
                        Math.min(1, distribution.mass()[i]);
            }
            done = next;
        }
    }

    /** The times of the rows, with a negative number of steps or NaN for what the user left open. */
    public static double[] rows(LabelledChain chain, long steps, double until, double every) {
        if (!chain.isDiscrete() && (steps >= 0 || Double.isNaN(until))) {
            throw new InputException("this Markov chain is a generator, in continuous time, so "
                    + (steps >= 0 ? "it has no --steps; " : "") + "say how far to follow it with --until");
        }
        double origin = chain.origin();
        double end = Double.isNaN(until)
                ? TimeGrid.at(origin, chain.step(), (double) (steps < 0 ? USUAL_STEPS : steps))
                : until;
        requireStarted(chain, end);
        double usual = TimeGrid.roundStep(end - origin);
        if (chain.isDiscrete()) {
            double count = (end - origin) / chain.step();
            usual = chain.step() * (count <= 1000 ? 1 : TimeGrid.roundStep(count));
        }
        return TimeGrid.every(origin, end, Double.isNaN(every) ? usual : every);
    }

    private static void requireStarted(LabelledChain chain, double time) {
        if (time < chain.origin()) {
            throw new InputException("time " + Numbers.brief(time) + " is before the chain starts, at "
                    + Numbers.brief(chain.origin()) + "; ask for a later one");
        }
    }

    /** How many whole steps have been taken by a time, or how much time has passed. */
    private double elapsed(double time) {
        double passed = time - chain.origin();
        return chain.isDiscrete() ? Math.floor(passed / chain.step() + 1e-7) : passed;
    }

    private void listTransitions(int state, TransitionCache.Sink sink) {
        SparseGenerator graph = chain.graph();
        for (int edge = graph.first(state); edge < graph.end(state); edge++) {
            sink.add(graph.target(edge), graph.rate(edge), -1);
        }
        if (chain.isDiscrete()) {
            sink.add(state, chain.diagonal()[state], -1);
        }
    }

    Table table() {
        int size = chain.size();
        return ReportTables.computed(
                "distribution",
                List.of("time", "state", "probability"),
                times.length * size,
                i -> ReportTables.row(times[i / size], chain.names().get(i % size), distributions[i / size][i % size]));
    }

    /** A line for each of the states that are ever most likely. */
    Figure figure() {
        double[] peaks = new double[chain.size()];
        for (double[] distribution : distributions) {
            Arrays.setAll(peaks, state -> Math.max(peaks[state], distribution[state]));
        }
        List<Figure.Layer> lines = new ArrayList<>();
        IntStream.range(0, peaks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(state -> -peaks[state]))
                .limit(MOST_LINES)
                .sorted()
                .forEach(state -> lines.add(new Figure.Line(
                        chain.names().get(state),
                        lines.size(),
                        chain.isDiscrete() ? Figure.Stroke.STEPS : Figure.Stroke.SOLID,
                        times,
                        Arrays.stream(distributions)
                                .mapToDouble(distribution -> distribution[state])
                                .toArray())));
        String title = "The distribution from " + chain.names().get(start)
                + (peaks.length > MOST_LINES ? ": the likeliest states" : "");
        return new Figure(title, Figure.Axis.TIME, Figure.Axis.of("probability"), lines);
    }
}
