package org.eyam.internal.fit;

import java.util.Arrays;
import java.util.Objects;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.exact.space.Structure;
import org.eyam.internal.fit.likelihood.ChainFilter;
import org.eyam.internal.fit.likelihood.Curve;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Lattice;
import org.eyam.internal.fit.likelihood.Law;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.ParticleFilter;
import org.eyam.internal.fit.likelihood.Subject;
import org.eyam.internal.fit.likelihood.Tallies;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Which likelihood a job uses. */
final class Route {
    /** How the likelihood is worked out. */
    enum Kind {
        CURVE,
        LATTICE,
        CHAIN,
        PARTICLE
    }

    static final int PARTICLES = 10_000;

    /** Up to these sizes, an exact likelihood takes seconds at most. */
    private static final int SMALL_CHAIN = 400_000;

    private static final int SMALL_BINOMIAL_CHAIN = 6_000;
    private static final int SMALL_LATTICE = 300_000;
    private static final int MOST_STATES = 20_000_000;

    final Kind kind;
    private final Job job;

    /** At the job's own scenario, if it had to be tried. */
    private final Likelihood.@Nullable Outcome tried;

    private Route(Job job, Kind kind, Likelihood.@Nullable Outcome tried) {
        this.job = job;
        this.kind = kind;
        this.tried = tried;
    }

    /** Why the way that the model is observed leaves it without a likelihood, or null if it has one. */
    static @Nullable String obstacle(Job job) {
        Evidence evidence = job.evidence();
        for (int i = 0; i < evidence.width(); i++) {
            if (evidence.law(i) == Law.EXACT && !job.subject().plan().counts()) {
                String name = evidence.observation(i).column();
                return "`" + name + "` is observed without error, which has no likelihood under `"
                        + job.subject().tuning().method() + "`; give it a law, as in `observe " + name
                        + " ~ poisson(...)`, or use a method that counts individuals, such as ssa";
            }
        }
        return null;
    }

    /** Whether there is a likelihood that the user would expect without asking for it. */
    static boolean isNatural(Job job) {
        return obstacle(job) == null
                && (job.wanted() != Job.Wanted.ANY || job.evidence().exactDataAreWhole());
    }

    /** Refuses a job that has no likelihood, or not the one that is wanted. */
    static Route of(Job job) {
        String problem = obstacle(job) != null ? obstacle(job) : job.evidence().misfit();
        if (problem != null) {
            throw new InputException(problem);
        }
        if (!job.isStochastic()) {
            return new Route(job, Kind.CURVE, null);
        }
        Route exact = job.wanted() == Job.Wanted.PARTICLE ? null : exact(job, job.wanted() == Job.Wanted.EXACT);
        if (exact != null) {
            return exact;
        }
        ParticleFilter.requireResumable(
                job.subject(), job.scenario(), job.evidence().times());
        return new Route(job, Kind.PARTICLE, null);
    }

    private static @Nullable Route exact(Job job, boolean insist) {
        Tallies tallies = Tallies.of(job.subject(), job.scenario());
        if (tallies != null && tallies.largest() <= (insist ? Lattice.MOST_POINTS : SMALL_LATTICE)) {
            return new Route(job, Kind.LATTICE, null);
        }
        String method = job.subject().tuning().method();
        Setup.Kind chain = ChainFilter.kindOf(method);
        if (chain == null && insist) {
            throw new InputException("`" + method + "` has no exact likelihood; use --likelihood particle, or the"
                    + " method ssa, dtmc or chain-binomial");
        }
        int limit = insist ? MOST_STATES : chain == Setup.Kind.BINOMIAL ? SMALL_BINOMIAL_CHAIN : SMALL_CHAIN;
        if (chain == null || !insist && isLarge(job, limit)) {
            return null;
        }
        try {
            return new Route(job, Kind.CHAIN, new ChainFilter(job.subject(), chain, limit).at(job.scenario(), 0));
        } catch (TooLarge | InputException unsolved) {
            if (!insist) {
                return null;
            }
            throw unsolved instanceof TooLarge ? tooLarge(limit) : unsolved;
        }
    }

    private static boolean isLarge(Job job, int limit) {
        double states = Structure.size(job.scenario());
        return states > limit && Double.isFinite(states);
    }

    private static InputException tooLarge(int limit) {
        return new InputException("this chain is past the exact likelihood's limit of " + Numbers.count(limit)
                + " states, or the work that so many allow; use --likelihood particle");
    }

    /** One for a thread of its own. Only a particle filter has a use for the particles and the threads. */
    Likelihood likelihood(int particles, int threads) {
        Subject subject = job.subject();
        return switch (kind) {
            case CURVE -> new Curve(subject);
            case LATTICE -> new Lattice(subject);
            case PARTICLE -> new ParticleFilter(subject, particles, threads);
            case CHAIN ->
                (scenario, seed) -> {
                    Setup.Kind chain = Objects.requireNonNull(
                            ChainFilter.kindOf(subject.tuning().method()));
                    // A chain that was chosen for being small is not followed far once a trial makes it large.
                    int limit = job.wanted() == Job.Wanted.EXACT ? MOST_STATES : 3 * SMALL_CHAIN;
                    try {
                        return new ChainFilter(subject, chain, limit).at(scenario, seed);
                    } catch (TooLarge large) {
                        throw tooLarge(limit);
                    }
                };
        };
    }

    Likelihood.Outcome at(Scenario scenario) {
        return tried != null && scenario == job.scenario()
                ? tried
                : likelihood(job.particlesOr(PARTICLES), job.threads()).at(scenario, job.seed(Job.Purpose.FILTER));
    }

    /** The slots after each row, if the data tell them all; otherwise none. */
    double[][] known(Scenario scenario) {
        Tallies tallies = Tallies.of(job.subject(), scenario);
        return tallies == null || tallies.firings().length < job.evidence().times().length
                ? new double[0][]
                : Arrays.copyOfRange(tallies.states(), 1, tallies.states().length);
    }

    /** As the report calls it. */
    String name() {
        return kind == Kind.CURVE ? "deterministic" : kind == Kind.PARTICLE ? "particle" : "exact";
    }
}
