package org.eyam.internal.fit.job;

import java.util.List;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.Stratum;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.report.Progress;

/**
 * A model set against data, and how to run it. Immutable.
 *
 * @param centres shows the centre of each column's distribution
 * @param runs how many runs an error is averaged over, or 0 to choose
 * @param wanted which likelihood of a stochastic model to use
 * @param particles how many a filter has, or 0 to choose
 */
public record FitJob(
        FitProblem problem,
        Scenario scenario,
        CompiledModel centres,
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
    public enum Purpose {
        FILTER(1),
        PILOT(2),
        ITERATED_FILTERING(3),
        SURFACE(4),
        CHAINS(5),
        UNCERTAINTY(6),
        FORECAST(7),
        RESIDUALS(8),
        PROFILES(9),
        HIDDEN_PATHS(10);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    public FitJob seeded(long other) {
        return new FitJob(problem, scenario, centres, runs, firstRun, other, threads, progress, wanted, particles);
    }

    public FitJob at(Scenario other) {
        return new FitJob(problem, other, centres, runs, firstRun, seed, threads, progress, wanted, particles);
    }

    /** The same for the model with more events, which its filters follow by particles. */
    public FitJob on(FlatModel other) {
        CompiledModel plan = CompiledModel.of(
                scenario.on(other), problem.settings().method(), observations().arguments(), List.of());
        FitProblem changed = new FitProblem(plan, problem.settings(), observations());
        return new FitJob(
                changed,
                scenario.on(other),
                centres,
                runs,
                firstRun,
                seed,
                threads,
                progress,
                Wanted.PARTICLE,
                particles);
    }

    /** The same settings for one part of the model. It has a likelihood, and nothing else of it is used. */
    FitJob of(Stratum part) {
        return new FitJob(
                part.problem(),
                part.scenario(scenario),
                centres,
                runs,
                firstRun,
                seed,
                threads,
                progress,
                wanted,
                particles);
    }

    public Observations observations() {
        return problem.observations();
    }

    public boolean isStochastic() {
        return problem.plan().isStochastic();
    }

    public long seed(Purpose purpose) {
        return RandomStream.derive(seed, purpose.code);
    }

    /** The user's number of particles, or else this one. */
    public int particlesOr(int usual) {
        return particles > 0 ? particles : usual;
    }
}
