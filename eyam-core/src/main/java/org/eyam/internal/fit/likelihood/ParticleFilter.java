package org.eyam.internal.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Times;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The bootstrap filter (Gordon, Salmond and Smith, 1993) with systematic resampling. Its likelihood is unbiased. For one
 * caller, though it moves its particles on several threads.
 */
public final class ParticleFilter implements Likelihood {
    /** With fewer particles than this carrying a row's weight, the filter has collapsed. */
    private static final double COLLAPSED = 10;

    /** Once the founders' families are this uneven, their scatter is banked and every particle founds a new one. */
    private static final double UNEVEN = 0.05;

    private final Evidence evidence;
    private final Swarm swarm;
    private final int size;
    private final int[] parents;
    private Generation latest;
    private Generation spare;
    private final RandomStream random = new RandomStream();

    public ParticleFilter(Subject subject, int particles, int threads) {
        evidence = subject.evidence();
        swarm = new Swarm(subject, particles, threads);
        size = particles;
        parents = new int[size];
        latest = new Generation(size);
        spare = new Generation(size);
    }

    /** Refuses times at which a run cannot be set aside and taken up again. */
    public static void requireResumable(Subject subject, Scenario scenario, double[] times) {
        if (!subject.tuning().fixedStep()
                || subject.plan().dynamics().continuous().isEmpty()) {
            return;
        }
        double start = scenario.startTime();
        double dt = subject.tuning().dt();
        for (double time : times) {
            if (Times.at(start, dt, Times.firstAfter(start, dt, time) - 1) != time) {
                throw new InputException("time " + Numbers.brief(time) + " falls inside a step of --dt "
                        + Numbers.brief(dt) + ", where a particle filter cannot pause a model that has a dX/dt; choose"
                        + " a step that divides the times, or use --method ssa");
            }
        }
    }

    @Override
    public Outcome at(Scenario scenario, long seed) {
        begin(scenario, seed, null);
        double total = 0;
        double banked = 0;
        double scatter = 0;
        double fewest = size;
        int worst = 0;
        for (int row = 0; row < evidence.times().length; row++) {
            total += weigh(row, (particle, arguments, stream) -> {});
            if (total == Double.NEGATIVE_INFINITY) {
                return new Outcome(total, Double.NaN, List.of(collapse(row, "none")));
            }
            if (evidence.hasDatum(row)) {
                double effective = latest.weights.effective();
                worst = effective < fewest ? row : worst;
                fewest = Math.min(fewest, effective);
                scatter = latest.scatter();
                resample(scatter > UNEVEN);
                banked += scatter > UNEVEN ? scatter : 0;
            }
        }
        return new Outcome(
                total,
                Math.sqrt(banked + (scatter > UNEVEN ? 0 : scatter)),
                fewest < Math.min(COLLAPSED, size / 2.0)
                        ? List.of(collapse(worst, "only " + Numbers.rounded(fewest, 2)))
                        : List.of());
    }

    private String collapse(int row, String few) {
        return "the particle filter collapsed at " + evidence.row(row) + ", where " + few + " of its "
                + Numbers.count(size) + " particles agreed with the data, so its log-likelihood is not to be trusted;"
                + " check that row, raise --particles, or let the observations have more noise";
    }

    /**
     * One pass of iterated filtering, which goes on past a row that no particle can give.
     *
     * @return the particle of the last move that each descends from
     */
    public int[] guided(Scenario scenario, long seed, Swarm.Guide guide) {
        begin(scenario, seed, guide);
        for (int row = 0; row < evidence.times().length; row++) {
            if (weigh(row, (particle, arguments, stream) -> {}) > Double.NEGATIVE_INFINITY) {
                resample(true);
            }
        }
        latest.choose(parents, 0, size);
        return parents;
    }

    /**
     * Filters all the data, and says whether any particle came through.
     *
     * @param known the slots after each row, where the data tell them; otherwise empty
     * @param predicted gives, for a row, what is to hear the particles before they meet its data
     */
    public boolean follow(Scenario scenario, long seed, double[][] known, IntFunction<Swarm.Observer> predicted) {
        begin(scenario, seed, null);
        for (int row = 0; row < evidence.times().length; row++) {
            double chance = weigh(row, predicted.apply(row));
            if (known.length > 0 && evidence.hasDatum(row)) {
                swarm.fill(known[row], evidence.times()[row]);
            } else if (chance == Double.NEGATIVE_INFINITY) {
                return false;
            } else {
                resample(true);
            }
        }
        return true;
    }

    /** Takes some of the particles that have {@link #follow}ed the data on to later times. */
    public void project(Scenario scenario, double[] times, int count, IntFunction<Swarm.Observer> observers) {
        swarm.bind(scenario, times[times.length - 1]);
        latest.choose(parents, 0, size);
        int[] chosen = new int[count];
        Arrays.setAll(chosen, i -> parents[(int) ((i + random.uniform()) * size / count)]);
        for (int row = 0; row < times.length; row++) {
            Swarm.Observer observer = observers.apply(row);
            swarm.move(times[row], chosen, count, () -> observer);
            Arrays.setAll(chosen, i -> i);
        }
    }

    private void begin(Scenario scenario, long seed, Swarm.@Nullable Guide guide) {
        swarm.begin(scenario, seed, guide);
        random.seed(seed, 0);
        latest.bequeath(Double.NaN, true);
    }

    /** Moves to a row, weighs the particles there, and returns the log-likelihood of the row. */
    private double weigh(int row, Swarm.Observer also) {
        Generation elders = latest;
        latest = spare;
        spare = elders;
        swarm.move(
                evidence.times()[row], parents, size, () -> new Weigher(evidence, row, elders, latest, parents, also));
        latest.bequeath(Double.NaN, false);
        return latest.weights.normalise();
    }

    /** The draws themselves are left to the threads of the next move. */
    private void resample(boolean afresh) {
        latest.bequeath(random.uniform(), afresh);
    }
}
