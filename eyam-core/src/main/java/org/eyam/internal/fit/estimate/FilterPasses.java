package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.Stratum;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.summary.StreamingSummary;

/** Takes a {@link FilterSearch} through passes of iterated filtering, and judges points by replicated filters. Safe to share. */
final class FilterPasses {
    /** The share of the walk that is the same in every direction, so that none dies out. */
    private static final double ISOTROPIC = 0.15;

    /** The weight of one pass in the learnt shape. */
    private static final double LEARNING = 0.25;

    /**
     * Some passes.
     *
     * @param firstSd of a pass's walk on the scale of the search, which cools to the last
     * @param held an unknown that does not move, or {@link Minimiser#NONE}
     * @param judges how many filters of as many particles judge the end
     */
    record Schedule(int passes, int particles, double firstSd, double lastSd, int held, int judges) {}

    private final FitContext context;
    private final Unknowns unknowns;
    private final LikelihoodChoice choice;
    private final List<Stratum> strata;

    FilterPasses(FitContext context, LikelihoodChoice choice) {
        this.context = context;
        this.choice = choice;
        unknowns = context.unknowns;
        strata = choice.parts().stream().map(LikelihoodChoice.Part::stratum).toList();
    }

    /** @param key under which its state is checkpointed after each pass, or empty */
    FilterSearch run(FilterSearch from, Schedule schedule, long seed, int threads, String key) {
        double[] saved = key.isEmpty() ? null : context.checkpoint.get(key);
        // While it is under way, the count of passes stands in the place of the log-likelihood.
        FilterSearch search = saved == null ? from : FilterSearch.unpack(saved, unknowns.size());
        ParticleParameters swarm = new ParticleParameters(unknowns, strata, schedule.particles, threads, schedule.held);
        swarm.fill(search.points());
        int averaged = Math.max(1, schedule.passes / 3);
        for (int pass = saved == null ? 0 : (int) search.logLikelihood(); pass < schedule.passes; pass++) {
            double sd = schedule.firstSd
                    * StrictMath.pow(schedule.lastSd / schedule.firstSd, pass / Math.max(1.0, schedule.passes - 1));
            double[] before = swarm.draws().mean();
            swarm.pass(covariance(search.shape(), sd), RandomStream.derive(seed, pass));
            // The estimate is the mean over the last few passes.
            double share = 1.0 / Math.max(1, pass + 1 - (schedule.passes - averaged));
            double[] z =
                    unknowns.bounds.clamp(Matrices.plus(search.z(), share, Matrices.minus(swarm.average, search.z())));
            search = new FilterSearch(
                    z, pass + 1, 0, learnt(search.shape(), swarm.draws(), before), swarm.points.clone());
            if (!key.isEmpty()) {
                context.checkpoint.put(key, search.packed());
            }
            context.showBest("filtering passes", Double.POSITIVE_INFINITY, false);
        }
        return judged(search, schedule.particles, schedule.judges, RandomStream.derive(seed, -1), threads);
    }

    private static double[][] covariance(double[][] shape, double sd) {
        double[][] covariance = new double[shape.length][];
        for (int i = 0; i < shape.length; i++) {
            covariance[i] = Matrices.plus(new double[shape.length], (1 - ISOTROPIC) * sd * sd, shape[i]);
            covariance[i][i] += ISOTROPIC * sd * sd;
        }
        return covariance;
    }

    /** Moved towards the particles' scatter about where they were, with its trace kept. */
    private static double[][] learnt(double[][] shape, Draws particles, double[] before) {
        double[][] scatter = particles.covariance();
        Matrices.addOuter(scatter, 1, Matrices.minus(particles.mean(), before));
        double trace =
                IntStream.range(0, shape.length).mapToDouble(i -> scatter[i][i]).sum();
        if (!(trace > 1e-20)) {
            return shape;
        }
        double[][] next = new double[shape.length][];
        Arrays.setAll(
                next,
                i -> Matrices.plus(
                        Matrices.plus(shape[i], -LEARNING, shape[i]), LEARNING * shape.length / trace, scatter[i]));
        return next;
    }

    /** With the logarithm of the mean likelihood of some filters at its estimate, and their variance. */
    FilterSearch judged(FilterSearch search, int particles, int filters, long seed, int threads) {
        Likelihood filter = choice.likelihood(particles, threads);
        double total = Double.NEGATIVE_INFINITY;
        double owned = 0;
        StreamingSummary values = new StreamingSummary(2);
        try {
            Scenario scenario = unknowns.scenario(search.z());
            for (int k = 0; k < filters; k++) {
                Likelihood.Outcome outcome = filter.at(scenario, RandomStream.derive(seed, k));
                total = SpecialFunctions.logSumExp(total, outcome.value() - StrictMath.log(filters));
                owned += (Double.isFinite(outcome.value()) ? outcome.se() * outcome.se() : 4) / filters;
                values.add(Double.isFinite(outcome.value()) ? outcome.value() : Double.NaN);
            }
        } catch (InputException | ComputationException infeasible) {
            total = Double.NEGATIVE_INFINITY;
        }
        // A filter's own estimate is steady but too low where it is large, and that of a few replicates is unbiased but
        // rough.
        double variance = values.count() > 1 ? Math.max(owned, values.sd() * values.sd()) : owned;
        context.showBest("filtering passes", -total, false);
        return new FilterSearch(search.z(), total, variance * particles, search.shape(), search.points());
    }
}
