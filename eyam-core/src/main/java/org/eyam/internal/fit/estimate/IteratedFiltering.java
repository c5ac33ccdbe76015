package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.ResponseSurface;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.random.RandomStream;

/**
 * Maximum likelihood by iterated filtering from many starts. The searches go in stages, after each of which the better ones go on
 * with more particles and a shorter walk, until a stage gains nothing. The best points of all stages and the model's own values
 * are then judged afresh, so that the winner owes nothing to a lucky filter.
 */
final class IteratedFiltering {
    private static final int STARTS = 16;
    private static final int PASSES = 12;

    // By stage; later stages are like the last.
    private static final int[] SEARCHES = {STARTS, 6, 3, 2};
    private static final int[] PARTICLES = {400, 800, 1500, 2000};

    private static final int MOST_STAGES = 8;

    /** The standard deviation of a whole pass's walk on the scale of the search at first, and its factor over a stage. */
    private static final double FIRST_SD = 0.5;

    private static final double COOLING = 0.55;
    private static final int FEWEST_PARTICLES = 200;
    private static final int MOST_PARTICLES = 20_000;
    private static final int FINAL_PARTICLES = 4000;
    private static final int FINALISTS = 4;

    private final FitContext context;
    private final FitJob job;
    private final Unknowns unknowns;
    private final LikelihoodChoice choice;
    final FilterPasses passes;
    final FilterSearch best;

    /** Whether it ended because it had stopped gaining. */
    final boolean converged;

    IteratedFiltering(FitContext context, LikelihoodChoice choice) {
        this.context = context;
        this.choice = choice;
        job = context.job;
        unknowns = context.unknowns;
        passes = new FilterPasses(context, choice);
        List<FilterSearch> searches = starts().stream().map(FilterSearch::at).toList();
        List<FilterSearch> seen = new ArrayList<>();
        boolean fixed = context.request.passes() > 0;
        boolean gaining = true;
        for (int stage = 0; stage < (fixed ? 1 : MOST_STAGES) && gaining; stage++) {
            double before = searches.get(0).logLikelihood();
            searches = stage(
                    stage, stage == 0 ? searches : searches.subList(0, Math.min(searches.size(), of(SEARCHES, stage))));
            FilterSearch top = searches.get(0);
            seen.addAll(searches.subList(0, Math.min(2, searches.size())));
            double noise = Math.sqrt(top.unitVariance() / job.particlesOr(of(PARTICLES, stage)) / 3);
            gaining = stage + 1 < SEARCHES.length || top.logLikelihood() > before + 0.1 + noise / 2;
        }
        converged = fixed || !gaining;
        List<FilterSearch> finalists = new ArrayList<>(ranked(seen).subList(0, Math.min(FINALISTS, seen.size())));
        finalists.add(FilterSearch.at(unknowns.start));
        best = winner("finalist", finalists);
        if (best.logLikelihood() == Double.NEGATIVE_INFINITY) {
            throw context.noFeasiblePoint(choice);
        }
    }

    private static int of(int[] byStage, int stage) {
        return byStage[Math.min(stage, byStage.length - 1)];
    }

    private List<double[]> starts() {
        List<double[]> starts = Multistart.stochasticStarts(context);
        // A checkpoint of the first release holds the particles of its searches, and then a count of passes.
        for (int k = 0; k < 1000; k++) {
            double[] earlier = context.checkpoint.get("swarm " + k);
            if (earlier != null) {
                starts.add(unknowns.bounds.clamp(
                        Draws.ofPoints(Arrays.copyOf(earlier, earlier.length - 1), unknowns.size())
                                .mean()));
            }
        }
        int wanted = context.request.starts() > 0 ? 0 : Math.min(STARTS, 2 + 3 * unknowns.size());
        for (int k = 0; starts.size() < wanted; k++) {
            starts.add(unknowns.startRegion.lowDiscrepancyPoint(k));
        }
        return starts;
    }

    private List<FilterSearch> stage(int stage, List<FilterSearch> searches) {
        double sd = FIRST_SD * StrictMath.pow(COOLING, stage);
        FilterPasses.Schedule schedule = context.request.passes() > 0
                ? new FilterPasses.Schedule(
                        context.request.passes(),
                        job.particlesOr(of(PARTICLES, MOST_STAGES)),
                        FIRST_SD,
                        FIRST_SD / 15,
                        Minimiser.NONE,
                        3)
                : new FilterPasses.Schedule(
                        PASSES, job.particlesOr(of(PARTICLES, stage)), sd, sd * COOLING, Minimiser.NONE, 3);
        String name = "filtering stage " + stage;
        return ranked(unpacked(context.checkpointed(
                name,
                "",
                searches.size(),
                k -> passes.run(
                                searches.get(k),
                                schedule,
                                RandomStream.derive(
                                        job.seed(FitJob.Purpose.ITERATED_FILTERING), (long) stage << 32 | k),
                                context.threadsFor(searches.size()),
                                FitContext.unfinished(name, k))
                        .packed())));
    }

    /** The best of some points, by fresh filters that share their random numbers. */
    FilterSearch winner(String name, List<FilterSearch> points) {
        long seed = RandomStream.derive(job.seed(FitJob.Purpose.PILOT), name.length());
        return ranked(unpacked(context.checkpointed(
                        name,
                        "",
                        points.size(),
                        k -> passes.judged(
                                        points.get(k).movedTo(points.get(k).z()),
                                        job.particlesOr(FINAL_PARTICLES),
                                        4,
                                        seed,
                                        context.threadsFor(points.size()))
                                .packed())))
                .get(0);
    }

    private List<FilterSearch> unpacked(List<double[]> pieces) {
        return pieces.stream()
                .map(piece -> FilterSearch.unpack(piece, unknowns.size()))
                .toList();
    }

    private static List<FilterSearch> ranked(List<FilterSearch> searches) {
        return searches.stream()
                .sorted(Comparator.comparingDouble(search -> -search.logLikelihood()))
                .toList();
    }

    /** The user's number of particles, or else enough to leave about this error in the log-likelihood. */
    int particles(double error) {
        return particles(best.unitVariance(), error);
    }

    private int particles(double unitVariance, double error) {
        return job.particlesOr((int) Math.max(
                FEWEST_PARTICLES, Math.min(MOST_PARTICLES, 100 * Math.ceil(unitVariance / (error * error) / 100))));
    }

    /**
     * Particle MCMC does most for its work where the log-likelihood has an error of about 1 (Doucet and others, 2015). The variance
     * does not fall in proportion to the particles where they are few, so it is measured again near the number that it suggests.
     */
    int particlesForMcmc(double[] mode) {
        int particles = particles(1);
        for (int round = 0; round < 2 && job.particles() == 0; round++) {
            int tried = particles;
            long seed = RandomStream.derive(job.seed(FitJob.Purpose.PILOT), -1L - round);
            double[] variance = context.checkpoint.computeIfAbsent("variance " + round, () -> new double[] {
                passes.judged(FilterSearch.at(mode), tried, 40, seed, job.threads())
                        .unitVariance()
            });
            particles = particles(variance[0], 1);
        }
        return particles;
    }

    /** A quadratic that stands in for minus the log-likelihood, plus a penalty. */
    ResponseSurface surface(Supplier<Objective> penalties) {
        int particles = particles(0.4);
        long seed = job.seed(FitJob.Purpose.SURFACE);
        ResponseSurface.Sampler sampler = (points, round) -> context
                .checkpointed("quadratic " + round, "filters around the peak", points.size(), k -> {
                    long own = RandomStream.derive(seed, (long) round << 32 | k);
                    return new double[] {
                        context.objective(choice.likelihood(particles, 1), own)
                                .plus(penalties.get())
                                .at(points.get(k))
                    };
                })
                .stream()
                .mapToDouble(value -> value[0])
                .toArray();
        return ResponseSurface.fit(sampler, unknowns.bounds, best.z(), seed);
    }
}
