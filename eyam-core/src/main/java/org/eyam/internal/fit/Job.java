package org.eyam.internal.fit;

import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Subject;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.Plan;
import org.eyam.report.Progress;

/**
 * A model set against data, and how to run it. Immutable.
 *
 * @param centres shows what is held against the data
 * @param runs how many runs an error is averaged over, or 0 to choose
 * @param wanted which likelihood of a stochastic model to use
 * @param particles how many a filter has, or 0 to choose
 */
public record Job(
        Subject subject,
        Scenario scenario,
        Plan centres,
        long runs,
        long firstRun,
        long seed,
        int threads,
        Progress progress,
        Wanted wanted,
        int particles) {
    /** A choice of likelihood. */
    public enum Wanted {
        ANY,
        EXACT,
        PARTICLE
    }

    /** What random numbers are drawn for; each purpose has its own. */
    enum Purpose {
        FILTER(1),
        PILOT(2),
        ITERATION(3),
        SURFACE(4),
        CHAINS(5),
        PLAUSIBLE(6),
        FORECAST(7),
        RESIDUALS(8);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    public Job seeded(long other) {
        return new Job(subject, scenario, centres, runs, firstRun, other, threads, progress, wanted, particles);
    }

    Job at(Scenario other) {
        return new Job(subject, other, centres, runs, firstRun, seed, threads, progress, wanted, particles);
    }

    Evidence evidence() {
        return subject.evidence();
    }

    boolean isStochastic() {
        return subject.plan().isStochastic();
    }

    long seed(Purpose purpose) {
        return RandomStream.derive(seed, purpose.code);
    }

    /** The user's number of particles, or else this one. */
    int particlesOr(int usual) {
        return particles > 0 ? particles : usual;
    }
}
