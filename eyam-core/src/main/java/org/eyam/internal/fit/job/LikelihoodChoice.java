package org.eyam.internal.fit.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainStructure;
import org.eyam.internal.fit.filter.ParticleFilter;
import org.eyam.internal.fit.likelihood.EventCountLikelihood;
import org.eyam.internal.fit.likelihood.EventCounts;
import org.eyam.internal.fit.likelihood.ExactLikelihood;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.Stratum;
import org.eyam.internal.fit.likelihood.TrajectoryLikelihood;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Which likelihood a job uses. */
public final class LikelihoodChoice {
    /** How the likelihood is worked out. */
    public enum Kind {
        DETERMINISTIC,
        EVENT_COUNTS,
        FORWARD_FILTER,
        PARTICLE
    }

    public static final int PARTICLES = 10_000;

    /** Up to these sizes, an exact likelihood takes seconds at most. */
    private static final int SMALL_CHAIN = 400_000;

    private static final int SMALL_BINOMIAL_CHAIN = 6_000;
    private static final int SMALL_LATTICE = 300_000;
    private static final int MOST_STATES = 20_000_000;

    private static final int MOST_WARNINGS = 3;

    public final Kind kind;
    private final FitJob job;

    /** At the job's own scenario, if it had to be tried. */
    private final Likelihood.@Nullable Outcome tried;

    /** Empty unless the model falls into parts that do not interact. */
    private final List<Part> parts;

    /** A part of the model, with its own likelihood. */
    public record Part(Stratum stratum, LikelihoodChoice choice) {}

    private LikelihoodChoice(FitJob job, Kind kind, Likelihood.@Nullable Outcome tried) {
        this(job, kind, tried, List.of());
    }

    private LikelihoodChoice(FitJob job, Kind kind, Likelihood.@Nullable Outcome tried, List<Part> parts) {
        this.parts = parts;
        this.job = job;
        this.kind = kind;
        this.tried = tried;
    }

    /** Why the way that the model is observed leaves it without a likelihood, or null if it has one. */
    static @Nullable String whyNone(FitJob job) {
        Observations observations = job.observations();
        for (int i = 0; i < observations.width(); i++) {
            if (observations.isExact(i) && !job.problem().plan().counts()) {
                String name = observations.observation(i).column();
                return "`" + name + "` is observed without error, which has no likelihood under `"
                        + job.problem().settings().method() + "`; give it a distribution, as in `observe " + name
                        + " ~ poisson(...)`, or use a method that counts individuals, such as ssa";
            }
        }
        return null;
    }

    /** Whether there is a likelihood to report even if the user has not asked for one. */
    public static boolean appliesByDefault(FitJob job) {
        return whyNone(job) == null
                && (job.wanted() != FitJob.Wanted.ANY || job.observations().exactDataAreWhole());
    }

    /** Refuses a job that has no likelihood, or not the one that is wanted. */
    public static LikelihoodChoice of(FitJob job) {
        String problem =
                whyNone(job) != null ? whyNone(job) : job.observations().unsupportedDatum();
        if (problem != null) {
            throw new InputException(problem);
        }
        if (!job.isStochastic()) {
            return new LikelihoodChoice(job, Kind.DETERMINISTIC, null);
        }
        List<Stratum> strata = Stratum.of(job.problem(), job.scenario());
        if (strata.size() == 1) {
            return ofWhole(job);
        }
        List<Part> parts = strata.stream()
                .map(part -> new Part(part, ofWhole(job.of(part))))
                .toList();
        boolean sampled = parts.stream().anyMatch(part -> part.choice.kind == Kind.PARTICLE);
        return new LikelihoodChoice(job, sampled ? Kind.PARTICLE : Kind.FORWARD_FILTER, null, parts);
    }

    /** The parts that are filtered apart, or the whole model as one. */
    public List<Part> parts() {
        int[] columns = IntStream.range(0, job.observations().width()).toArray();
        return parts.isEmpty() ? List.of(new Part(new Stratum(job.problem(), null, columns, new int[0]), this)) : parts;
    }

    /** The seed of one of the {@link #parts}. */
    public static long seed(long whole, int part) {
        return part == 0 ? whole : RandomStream.derive(whole, -2L - part);
    }

    private static LikelihoodChoice ofWhole(FitJob job) {
        LikelihoodChoice exact =
                job.wanted() == FitJob.Wanted.PARTICLE ? null : exact(job, job.wanted() == FitJob.Wanted.EXACT);
        return exact != null ? exact : new LikelihoodChoice(job, Kind.PARTICLE, null);
    }

    private static @Nullable LikelihoodChoice exact(FitJob job, boolean insist) {
        EventCounts eventCounts = EventCounts.of(job.problem(), job.scenario());
        if (eventCounts != null
                && eventCounts.largest() <= (insist ? EventCountLikelihood.MOST_POINTS : SMALL_LATTICE)) {
            return new LikelihoodChoice(job, Kind.EVENT_COUNTS, null);
        }
        MethodDescription method = job.problem().settings().method();
        MarkovChain chain = method.chain();
        if (chain == MarkovChain.NONE && insist) {
            throw new InputException("`" + method + "` has no exact likelihood; use --likelihood particle, or the"
                    + " method ssa, dtmc or chain-binomial");
        }
        int limit = insist ? MOST_STATES : chain == MarkovChain.BINOMIAL ? SMALL_BINOMIAL_CHAIN : SMALL_CHAIN;
        if (chain == MarkovChain.NONE || !insist && isLarge(job, limit)) {
            return null;
        }
        try {
            return new LikelihoodChoice(
                    job, Kind.FORWARD_FILTER, new ExactLikelihood(job.problem(), chain, limit).at(job.scenario(), 0));
        } catch (TooLarge | InputException unsolved) {
            if (!insist) {
                return null;
            }
            throw unsolved instanceof TooLarge ? tooLarge(limit) : unsolved;
        }
    }

    private static boolean isLarge(FitJob job, int limit) {
        double states = ChainStructure.size(job.scenario());
        return states > limit && Double.isFinite(states);
    }

    private static InputException tooLarge(int limit) {
        return new InputException("this stochastic model is past the exact likelihood's limit of "
                + Numbers.count(limit) + " states, or the work that so many allow; use --likelihood particle");
    }

    /** One for a thread of its own. Only a particle filter has a use for the particles and the threads. */
    public Likelihood likelihood(int particles, int threads) {
        if (!parts.isEmpty()) {
            List<Likelihood> each = parts.stream()
                    .map(part -> part.choice.likelihood(particles, threads))
                    .toList();
            return (scenario, seed) -> product(each, scenario, seed);
        }
        FitProblem problem = job.problem();
        return switch (kind) {
            case DETERMINISTIC -> new TrajectoryLikelihood(problem);
            case EVENT_COUNTS -> new EventCountLikelihood(problem);
            case PARTICLE -> new ParticleFilter(problem, particles, threads);
            case FORWARD_FILTER ->
                (scenario, seed) -> {
                    MarkovChain chain = problem.settings().method().chain();
                    // A state space that was chosen for being small is not followed far once a trial point makes it
                    // large.
                    int limit = job.wanted() == FitJob.Wanted.EXACT ? MOST_STATES : 3 * SMALL_CHAIN;
                    try {
                        return new ExactLikelihood(problem, chain, limit).at(scenario, seed);
                    } catch (TooLarge large) {
                        throw tooLarge(limit);
                    }
                };
        };
    }

    private Likelihood.Outcome product(List<Likelihood> each, Scenario scenario, long seed) {
        double sum = 0;
        double variance = 0;
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < each.size() && sum > Double.NEGATIVE_INFINITY; k++) {
            Stratum part = parts.get(k).stratum;
            Likelihood.Outcome own = each.get(k).at(part.scenario(scenario), seed(seed, k));
            sum += own.value();
            variance += own.se() * own.se();
            if (warnings.size() < MOST_WARNINGS || sum == Double.NEGATIVE_INFINITY) {
                String name = part.problem().observations().observation(0).column();
                own.warnings().forEach(text -> warnings.add("for `" + name + "`, " + text));
            }
        }
        return new Likelihood.Outcome(sum, Math.sqrt(variance), warnings);
    }

    public Likelihood.Outcome at(Scenario scenario) {
        return tried != null && scenario == job.scenario()
                ? tried
                : likelihood(job.particlesOr(PARTICLES), job.threads()).at(scenario, job.seed(FitJob.Purpose.FILTER));
    }

    /** The slots after each row, if the data tell them all; otherwise none. */
    public double[][] observedStates(Scenario scenario) {
        EventCounts eventCounts = EventCounts.of(job.problem(), scenario);
        return eventCounts == null
                        || eventCounts.firings().length < job.observations().times().length
                ? new double[0][]
                : Arrays.copyOfRange(eventCounts.states(), 1, eventCounts.states().length);
    }

    /** As the report calls it. */
    public String name() {
        return kind == Kind.DETERMINISTIC ? "deterministic" : kind == Kind.PARTICLE ? "particle" : "exact";
    }
}
