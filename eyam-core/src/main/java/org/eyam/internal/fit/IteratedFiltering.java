package org.eyam.internal.fit;

import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.ParticleFilter;
import org.eyam.internal.fit.likelihood.Swarm;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Surface;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/**
 * Maximum likelihood by IF2 (Ionides, Nguyen, Atchadé, Stoev and King, 2015): each particle carries its own unknowns,
 * which take a random walk that cools from pass to pass. A quadratic fitted around its result then gives the last steps and
 * the intervals.
 */
final class IteratedFiltering {
    private static final int PASSES = 30;
    private static final int PARTICLES = 2000;
    private static final int PILOTS = 4;
    private static final int FEWEST = 200;
    private static final int MOST = 20_000;

    /** The standard deviation of a whole pass's walk on the scale of the search, at the first pass and the last. */
    private static final double HOT = 0.3;

    private static final double COLD = 0.02;

    private final Fitting fitting;
    private final Job job;
    private final Unknowns unknowns;
    private final Route route;

    /** The best that the passes found. */
    final double[] peak;

    /** The variance of the log-likelihood there, times the number of particles. */
    private final double noise;

    IteratedFiltering(Fitting fitting, Route route) {
        this.fitting = fitting;
        this.route = route;
        job = fitting.job;
        unknowns = fitting.unknowns;
        List<double[]> starts = Starts.ofChain(fitting);
        double[] best = {};
        double[] bestPilot = {Double.NEGATIVE_INFINITY, 0};
        for (int k = 0; k < starts.size(); k++) {
            double[] z = climb(k, starts);
            double[] pilot = fitting.checkpoint.recall("pilot " + k, () -> pilot(z));
            if (pilot[0] > bestPilot[0]) {
                best = z;
                bestPilot = pilot;
            }
        }
        if (best.length == 0) {
            throw fitting.hopeless(route);
        }
        peak = best;
        noise = bestPilot[1];
    }

    /** The user's number of particles, or else enough to leave about this error in the log-likelihood. */
    int particles(double error) {
        return job.particlesOr((int) Math.max(FEWEST, Math.min(MOST, 100 * Math.ceil(noise / (error * error) / 100))));
    }

    /** A quadratic that stands in for minus the log-likelihood, plus a penalty. */
    Surface surface(Objective penalty) {
        int particles = particles(0.4);
        long seed = job.seed(Job.Purpose.SURFACE);
        Surface.Sampler sampler = (points, round) -> fitting
                .pieces("surface " + round, "filters around the peak", points.size(), k -> {
                    long own = RandomStream.derive(seed, (long) round << 32 | k);
                    return new double[] {
                        fitting.objective(route.likelihood(particles, 1), own)
                                .plus(penalty)
                                .at(points.get(k))
                    };
                })
                .stream()
                .mapToDouble(value -> value[0])
                .toArray();
        return Surface.fit(sampler, unknowns.box, peak, seed);
    }

    /** The mean log-likelihood of a few filters that did not die out, and the {@link #noise}. */
    private double[] pilot(double[] z) {
        int particles = job.particlesOr(Route.PARTICLES / 2);
        Likelihood filter = route.likelihood(particles, job.threads());
        double total = 0;
        double variance = 0;
        int lived = 0;
        for (int k = 0; k < PILOTS; k++) {
            try {
                Likelihood.Outcome outcome = filter.at(unknowns.scenario(z), job.seed(Job.Purpose.PILOT) + k);
                boolean finite = Double.isFinite(outcome.value());
                lived += finite ? 1 : 0;
                total += finite ? outcome.value() : 0;
                variance += finite ? outcome.se() * outcome.se() : 4;
            } catch (InputException | ComputationException badPoint) {
                lived = 0;
                break;
            }
        }
        return new double[] {lived == 0 ? Double.NEGATIVE_INFINITY : total / lived, variance / PILOTS * particles};
    }

    private double[] climb(int number, List<double[]> starts) {
        int size = unknowns.size();
        int particles = job.particlesOr(PARTICLES);
        String key = "swarm " + number;
        // Every particle's unknowns, and then the number of passes made.
        double[] swarm = fitting.checkpoint.get(key);
        if (swarm == null) {
            swarm = new double[particles * size + 1];
            for (int at = 0; at < swarm.length - 1; at++) {
                swarm[at] = starts.get(number)[at % size];
            }
        }
        ParticleFilter filter = new ParticleFilter(job.subject(), particles, job.threads());
        for (int pass = (int) swarm[swarm.length - 1]; pass < PASSES; pass++) {
            Walk walk = new Walk(swarm, HOT * StrictMath.pow(COLD / HOT, pass / (PASSES - 1.0)));
            long seed = RandomStream.derive(job.seed(Job.Purpose.ITERATION), (long) number * PASSES + pass);
            swarm = walk.survivors(filter.guided(job.scenario(), seed, walk));
            swarm[swarm.length - 1] = pass + 1;
            fitting.checkpoint.put(key, swarm);
            job.progress().update("filtering passes", (long) number * PASSES + pass + 1, (long) starts.size() * PASSES);
        }
        double[] mean = new double[size];
        for (int at = 0; at < swarm.length - 1; at++) {
            mean[at % size] += swarm[at] / particles;
        }
        return unknowns.box.clamp(mean);
    }

    /** The unknowns of every particle during one pass. */
    private final class Walk implements Swarm.Guide {
        private final int size = unknowns.size();
        private final int rows = job.evidence().times().length;

        /** Before and after a move, in turn. */
        private final double[][] points;

        private final double spread;

        /** Which unknowns act at the start alone, so that a later step in them would meet no data. */
        private final boolean[] initial = new boolean[size];

        Walk(double[] swarm, double spread) {
            points = new double[][] {swarm.clone(), new double[swarm.length]};
            this.spread = spread;
            for (int i = 0; i < size; i++) {
                initial[i] = unknowns.stepped[i] || unknowns.parameter(i) == null;
            }
        }

        @Override
        public Scenario scenario(int move, int parent, int particle, RandomStream random) {
            double[] z = new double[size];
            for (int i = 0; i < size; i++) {
                double sd = initial[i] ? (move == 0 ? 2 * spread : 0) : spread / Math.sqrt(rows);
                z[i] = unknowns.box.clamp(i, points[move % 2][parent * size + i] + sd * random.normal());
            }
            System.arraycopy(z, 0, points[(move + 1) % 2], particle * size, size);
            return unknowns.scenario(z);
        }

        double[] survivors(int[] parents) {
            double[] swarm = new double[points[0].length];
            for (int particle = 0; particle < parents.length; particle++) {
                System.arraycopy(points[rows % 2], parents[particle] * size, swarm, particle * size, size);
            }
            return swarm;
        }
    }
}
