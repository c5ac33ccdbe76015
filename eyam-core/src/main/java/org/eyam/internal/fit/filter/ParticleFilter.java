package org.eyam.internal.fit.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The bootstrap particle filter (Gordon, Salmond and Smith, 1993) with systematic resampling. Its likelihood is unbiased. For
 * one caller, though it propagates its particles on several threads.
 */
public final class ParticleFilter implements Likelihood {
    /** With fewer particles than this carrying a row's weight, the filter has collapsed. */
    private static final double COLLAPSED = 10;

    /**
     * Past this variance the estimate from the founders is unreliable, so it is added up and every particle becomes a founder.
     */
    private static final double UNEVEN = 0.05;

    private final Observations observations;
    private final Particles particleSet;
    private final @Nullable ParameterPerturbation guide;
    private final int size;
    private final int[] parents;
    private Genealogy latest;
    private Genealogy spare;
    private final RandomStream random = new RandomStream();

    public ParticleFilter(FitProblem problem, int particles, int threads) {
        this(problem, particles, threads, null);
    }

    /** With a guide, it serves only for {@link #guided} passes. */
    public ParticleFilter(FitProblem problem, int particles, int threads, @Nullable ParameterPerturbation guide) {
        observations = problem.observations();
        particleSet = new Particles(problem, particles, threads, guide);
        this.guide = guide;
        size = particles;
        parents = new int[size];
        latest = new Genealogy(size);
        spare = new Genealogy(size);
    }

    @Override
    public Outcome at(Scenario scenario, long seed) {
        begin(scenario, seed);
        double total = 0;
        double earlierVariance = 0;
        double variance = 0;
        double fewest = size;
        int worst = 0;
        for (int row = 0; row < observations.times().length; row++) {
            total += weigh(row, (particle, arguments, stream) -> {});
            if (total == Double.NEGATIVE_INFINITY) {
                return new Outcome(total, Double.NaN, List.of(collapse(row, "none")));
            }
            if (observations.hasDatum(row)) {
                double effectiveSampleSize = latest.weights.effectiveSampleSize();
                worst = effectiveSampleSize < fewest ? row : worst;
                fewest = Math.min(fewest, effectiveSampleSize);
                variance = latest.variance();
                resample(variance > UNEVEN);
                earlierVariance += variance > UNEVEN ? variance : 0;
            }
        }
        return new Outcome(
                total,
                Math.sqrt(earlierVariance + (variance > UNEVEN ? 0 : variance)),
                fewest < Math.min(COLLAPSED, size / 2.0)
                        ? List.of(collapse(worst, "only " + Numbers.rounded(fewest, 2)))
                        : List.of());
    }

    private String collapse(int row, String few) {
        return "the particle filter collapsed at " + observations.row(row) + ", where " + few + " of its "
                + Numbers.count(size) + " particles agreed with the data, so its log-likelihood is not to be trusted;"
                + " check that row, raise --particles, or let the observations have more noise";
    }

    /**
     * One pass of iterated filtering, which goes on past a row that no particle can give.
     *
     * @return the particle of the last move that each descends from
     */
    public int[] guided(Scenario scenario, long seed) {
        begin(scenario, seed);
        for (int row = 0; row < observations.times().length; row++) {
            if (weigh(row, (particle, arguments, stream) -> {}) > Double.NEGATIVE_INFINITY) {
                resample(true);
            }
            Objects.requireNonNull(guide).moved(row);
        }
        latest.choose(parents, 0, size);
        return parents;
    }

    /**
     * The ancestry of a particle that has come through all the data, which is a draw of the hidden trajectory given all of them.
     *
     * @param particles its ancestor's index at each row
     * @param last its slots at the end
     */
    public record Lineage(int[] particles, double[] last) {}

    /** Filters all the data, and draws so many lineages; none if no particle comes through. */
    public List<Lineage> lineages(Scenario scenario, long seed, int count) {
        begin(scenario, seed);
        int[][] ancestors = new int[observations.times().length][];
        for (int row = 0; row < ancestors.length; row++) {
            if (weigh(row, (particle, arguments, stream) -> {}) == Double.NEGATIVE_INFINITY) {
                return List.of();
            }
            ancestors[row] = parents.clone();
            resample(true);
        }
        List<Lineage> lineages = new ArrayList<>();
        for (int chosen : draw(count)) {
            int[] line = new int[ancestors.length];
            line[line.length - 1] = chosen;
            for (int row = line.length - 1; row > 0; row--) {
                line[row - 1] = ancestors[row][line[row]];
            }
            lineages.add(new Lineage(line, particleSet.slots(chosen)));
        }
        return lineages;
    }

    /** Draws some of the last generation by their weights. */
    private int[] draw(int count) {
        latest.choose(parents, 0, size);
        int[] chosen = new int[count];
        Arrays.setAll(chosen, i -> parents[(int) ((i + random.uniform()) * size / count)]);
        return chosen;
    }

    /**
     * Filters all the data, and says whether any particle came through.
     *
     * @param known the slots after each row, where the data tell them; otherwise empty
     * @param predicted gives, for a row, the observer of the particles before they meet its data
     */
    public boolean follow(Scenario scenario, long seed, double[][] known, IntFunction<Particles.Observer> predicted) {
        begin(scenario, seed);
        for (int row = 0; row < observations.times().length; row++) {
            double chance = weigh(row, predicted.apply(row));
            if (known.length > 0 && observations.hasDatum(row)) {
                particleSet.fill(known[row], observations.times()[row]);
            } else if (chance == Double.NEGATIVE_INFINITY) {
                return false;
            } else {
                resample(true);
            }
        }
        return true;
    }

    /** Takes some of the particles that have {@link #follow}ed the data on to later times. */
    public void project(Scenario scenario, double[] times, int count, IntFunction<Particles.Observer> observers) {
        particleSet.bind(scenario, times[times.length - 1]);
        int[] chosen = draw(count);
        for (int row = 0; row < times.length; row++) {
            Particles.Observer observer = observers.apply(row);
            particleSet.move(times[row], chosen, count, () -> observer);
            Arrays.setAll(chosen, i -> i);
        }
    }

    private void begin(Scenario scenario, long seed) {
        particleSet.begin(scenario, seed);
        random.seed(seed, 0);
        latest.resample(Double.NaN, true);
    }

    /** Moves to a row, weighs the particles there, and returns the log-likelihood of the row. */
    private double weigh(int row, Particles.Observer also) {
        Genealogy ancestors = latest;
        latest = spare;
        spare = ancestors;
        particleSet.move(
                observations.times()[row],
                parents,
                size,
                () -> new ParticleWeighting(observations, row, ancestors, latest, parents, also));
        latest.resample(Double.NaN, false);
        return latest.weights.normalise();
    }

    /** The resampling step. The ancestors themselves are drawn by the threads of the next move. */
    private void resample(boolean afresh) {
        latest.resample(random.uniform(), afresh);
    }
}
