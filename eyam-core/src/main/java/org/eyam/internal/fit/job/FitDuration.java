package org.eyam.internal.fit.job;

import java.util.ArrayList;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.report.TimeLeft;
import org.eyam.report.Progress;

/**
 * Tells a fit's listener at the start how long it will take at least, and what would be quicker. A search or a sampler goes on
 * until it converges, so its steps cannot be counted beforehand; but the likelihood can be timed, and each estimator needs some
 * least number of them. The fit's result does not depend on this.
 */
public final class FitDuration {
    // Unless the fit proves short, the likelihood is timed until the JIT has not sped it up for so many seconds, or for
    // the most.
    private static final double STEADY = 1.5;
    private static final double LONGEST_PILOT = 8;

    private static final int PILOT_PARTICLES = 200;

    /** Random-walk Metropolis gains at best 0.3 / d effective draws a step (Gelman, Roberts and Gilks, 1996); 1,000 are wanted. */
    private static final int STEPS_PER_UNKNOWN = 4000;

    /** NUTS needs some gradients for each effective draw, and a gradient costs some likelihoods. */
    private static final int FOR_NUTS = 30_000;

    private static final int FOR_SEARCH_PER_UNKNOWN = 30;

    // The filters of iterated filtering's first four stages and of one unknown's profile, and their usual particles.
    private static final int SEARCH_FILTERS = 250;
    private static final int PROFILE_FILTERS = 80;
    private static final int SEARCH_PARTICLES = 1000;
    private static final int MCMC_PARTICLES = 200;

    private FitDuration() {}

    /** @param resumed whether a checkpoint holds some of the work, which leaves the rest unknown */
    public static void announce(FitJob job, FitRequest request, boolean resumed) {
        if (job.progress() == Progress.NONE || request.names().isEmpty()) {
            return;
        }
        boolean posterior = request.by() == FitRequest.By.POSTERIOR;
        if (request.by() == FitRequest.By.SQUARES || !job.isStochastic() && !posterior) {
            job.progress().suggest(quicker(job, request, false));
            return;
        }
        try {
            LikelihoodChoice choice = LikelihoodChoice.of(job);
            boolean filtered = choice.kind == LikelihoodChoice.Kind.PARTICLE;
            job.progress().suggest(quicker(job, request, filtered));
            if (!resumed) {
                time(job, choice, filtered ? particles(job, request) / PILOT_PARTICLES : likelihoods(job, request));
            }
        } catch (InputException | ComputationException failure) {
            // The fit itself reports this, or finds a better start.
        }
    }

    /** The same for one filter. */
    public static void announce(FitJob job) {
        if (job.progress() == Progress.NONE || !job.isStochastic()) {
            return;
        }
        job.progress().suggest(job.particles() > 0 ? "use fewer --particles" : "use --method ode");
        if (job.particles() > LikelihoodChoice.PARTICLES) {
            try {
                time(job, LikelihoodChoice.of(job), (double) job.particles() / PILOT_PARTICLES);
            } catch (InputException | ComputationException failure) {
                // The score itself reports this.
            }
        }
    }

    private static void time(FitJob job, LikelihoodChoice choice, double count) {
        if (CurrentCluster.current() != null) {
            return;
        }
        Likelihood likelihood = choice.likelihood(PILOT_PARTICLES, 1);
        int threads = Math.min(job.threads(), Runtime.getRuntime().availableProcessors());
        double least = Double.POSITIVE_INFINITY;
        long began = System.nanoTime();
        double now = 0;
        double gained = 0;
        while (least >= TimeLeft.LONG && now < Math.min(gained + STEADY, LONGEST_PILOT)) {
            if (likelihood.at(job.scenario(), job.seed()).value() == Double.NEGATIVE_INFINITY) {
                // It may have stopped at its first row.
                return;
            }
            double before = now;
            now = (double) (System.nanoTime() - began) / 1e9;
            double seconds = (now - before) * count / threads;
            gained = seconds < 0.8 * least ? now : gained;
            least = Math.min(least, seconds);
        }
        if (least >= TimeLeft.LONG) {
            job.progress().expect(least);
        }
    }

    /** How many likelihoods without noise a fit needs at least. */
    private static double likelihoods(FitJob job, FitRequest request) {
        int size = request.names().size();
        double search = (double) FOR_SEARCH_PER_UNKNOWN * size;
        if (request.by() != FitRequest.By.POSTERIOR) {
            return request.intervals() == FitRequest.Intervals.PROFILE ? search * (1 + size) : search;
        }
        boolean mayBeNuts =
                !job.isStochastic() && request.draws() == 0 && request.sampler() != FitRequest.Sampler.METROPOLIS;
        return search + (mayBeNuts ? Math.min(FOR_NUTS, steps(request)) : steps(request));
    }

    /** How many particles a fit takes through the data at least. */
    private static double particles(FitJob job, FitRequest request) {
        int size = request.names().size();
        double filters =
                request.passes() > 0 ? (double) request.passes() * Math.max(1, request.starts()) : SEARCH_FILTERS;
        if (request.by() == FitRequest.By.LIKELIHOOD && request.intervals() == FitRequest.Intervals.PROFILE) {
            filters += PROFILE_FILTERS * size;
        }
        double steps = request.by() == FitRequest.By.POSTERIOR ? steps(request) : 0;
        return filters * job.particlesOr(SEARCH_PARTICLES) + steps * job.particlesOr(MCMC_PARTICLES);
    }

    private static double steps(FitRequest request) {
        return request.draws() > 0
                ? 4.0 / 3 * request.draws() * (request.chains() > 0 ? request.chains() : 4)
                : (double) STEPS_PER_UNKNOWN * request.names().size();
    }

    private static String quicker(FitJob job, FitRequest request, boolean filtered) {
        List<String> ways = new ArrayList<>();
        if (request.by() == FitRequest.By.POSTERIOR) {
            ways.add(request.draws() > 0 ? "fewer --draws" : "--by mode");
        } else if (request.by() == FitRequest.By.SQUARES && job.isStochastic()) {
            ways.add("fewer --runs");
        } else if (request.intervals() == FitRequest.Intervals.PROFILE) {
            ways.add("--intervals quadratic");
        }
        if (request.starts() > 1
                || !job.isStochastic() && request.starts() == 0 && request.by() != FitRequest.By.POSTERIOR) {
            ways.add("--starts 1");
        }
        if (filtered && job.particles() > 0) {
            ways.add("fewer --particles");
        }
        if (job.isStochastic()) {
            ways.add("--method ode");
        }
        return ways.isEmpty() ? "estimate fewer unknowns" : "use " + String.join(", or ", ways);
    }
}
