package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.fit.job.Checkpoint;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.TrajectoryLikelihood;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchLog;
import org.eyam.internal.fit.score.GoodnessOfFit;
import org.eyam.internal.fit.unknowns.Prior;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.gradient.SensitivityEquations;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** What the steps of a fit share: its unknowns, objectives, threads and checkpoint. */
public final class FitContext {
    /** A trial solution that takes this many times the steps of the first is abandoned as infeasible. */
    private static final long STEP_ALLOWANCE = 40;

    private static final long LEAST_STEPS = 10_000;
    private static final long QUICKER = 10;
    private static final double SAMPLING_TOLERANCE = 1e-6;

    /** Steps times slots times unknowns squared: below this, threads would only take cores from the JIT. */
    private static final double SMALL = 20_000;

    public final FitJob job;
    public final FitRequest request;
    public final Unknowns unknowns;
    public final Checkpoint checkpoint;

    /** The deterministic model: under its own method if that is deterministic, and otherwise by its ODEs. */
    private @Nullable FitProblem trajectory;

    private final int threads;
    private @Nullable SensitivityEquations equations;
    private boolean differentiated;
    private @Nullable Prior prior;
    private @Nullable Dispatcher dispatcher;
    private final AtomicLong searchSteps = new AtomicLong();
    private final Map<String, Double> lowest = new ConcurrentHashMap<>();

    /** Does a fit's numbered pieces of work somewhere else, or says what they gave. */
    public interface Dispatcher {
        /** @param here does some of them on this machine's threads, from one number up to another */
        List<double[]> run(int count, BiFunction<Integer, Integer, List<double[]>> here);
    }

    public FitContext(FitJob job, FitRequest request, Checkpoint checkpoint) {
        this.job = job;
        this.request = request;
        this.checkpoint = checkpoint;
        unknowns = new Unknowns(job.problem(), job.scenario(), request.names());
        boolean small = false;
        if (!job.isStochastic()) {
            long steps = steps(job.problem());
            trajectory = job.problem().limitedTo(Math.max(LEAST_STEPS, STEP_ALLOWANCE * steps));
            small = (double) steps * job.problem().plan().dynamics().slots() * unknowns.size() * unknowns.size()
                    < SMALL;
        }
        threads = small && request.by() != FitRequest.By.POSTERIOR ? 1 : job.threads();
    }

    private long steps(FitProblem problem) {
        double span = job.observations().lastTime() - job.scenario().startTime();
        long fixed = problem.settings().fixedStep()
                ? (long) Math.min(1e15, span / problem.settings().dt())
                : 0;
        TrajectoryLikelihood first = new TrajectoryLikelihood(problem);
        try {
            first.solve(unknowns.scenario(unknowns.start));
            return Math.max(fixed, first.run().events());
        } catch (InputException | ComputationException infeasible) {
            return fixed;
        }
    }

    /** From now on, pieces of work go to a dispatcher; or with null, to this machine's threads. */
    public void dispatchTo(@Nullable Dispatcher other) {
        dispatcher = other;
    }

    public synchronized Prior prior() {
        if (prior == null) {
            prior = new Prior(unknowns);
        }
        return prior;
    }

    /** For one thread. */
    public Objective trajectory(boolean squares) {
        return trajectory(unknowns, squares);
    }

    /** The same, with the unknowns on these scales. */
    TrajectoryObjective trajectory(Unknowns scales, boolean squares) {
        return trajectory(scales, squares, false);
    }

    /** @param loose whether it is for a sampler */
    TrajectoryObjective trajectory(Unknowns scales, boolean squares, boolean loose) {
        return trajectory(scales, squares, loose ? FitContext::loosened : UnaryOperator.identity());
    }

    /** Least squares that only leads to a start, and so needs few digits and gives a laborious point up sooner. */
    Objective quickSquares() {
        return trajectory(
                unknowns,
                true,
                problem -> loosened(problem).limitedTo(problem.settings().maxEvents() / QUICKER));
    }

    private synchronized TrajectoryObjective trajectory(
            Unknowns scales, boolean squares, UnaryOperator<FitProblem> tuning) {
        if (trajectory == null) {
            CompiledModel plan = CompiledModel.of(
                    job.scenario(), Ode.METHOD, job.observations().arguments(), List.of());
            trajectory = new FitProblem(plan, MethodSettings.of(Ode.METHOD, Double.NaN), job.observations())
                    .limitedTo(4 * LEAST_STEPS);
        }
        if (!differentiated) {
            differentiated = true;
            equations = SensitivityEquations.of(
                    trajectory.plan(), job.observations().arguments(), unknowns.startScenario(), unknowns.names);
        }
        return new TrajectoryObjective(tuning.apply(trajectory), equations, scales, squares);
    }

    /** A sampler has no use for the last digits of a log-likelihood, which a search needs. The user's own tolerance stands. */
    private static FitProblem loosened(FitProblem problem) {
        Tolerance given = problem.settings().tolerance();
        return given.relative() == Tolerance.DEFAULT.relative()
                ? problem.tuned(new Tolerance(SAMPLING_TOLERANCE, given.absolute(), given.uniform()), Long.MAX_VALUE)
                : problem;
    }

    /** Minus a log-likelihood with one seed. */
    public Objective objective(Likelihood likelihood, long seed) {
        return guarded(scenario -> -likelihood.at(scenario, seed).value());
    }

    /** A function of the model at each point, which is infinite where a run fails. */
    Objective guarded(ToDoubleFunction<Scenario> function) {
        return z -> {
            try {
                double value = function.applyAsDouble(unknowns.scenario(z));
                return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
            } catch (InputException | ComputationException infeasible) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    /** Objectives of one function whose values are costly: each is worked out once, counted, and checkpointed. */
    public Supplier<Objective> memoised(Supplier<Objective> objectives) {
        Map<String, Double> known = new ConcurrentHashMap<>();
        return () -> {
            Objective own = objectives.get();
            return z -> {
                StringBuilder key = new StringBuilder("value");
                for (double value : unknowns.natural(z)) {
                    key.append(' ').append(Long.toHexString(Double.doubleToLongBits(value)));
                }
                Double value = known.get(key.toString());
                if (value == null) {
                    value = checkpoint.computeIfAbsent(key.toString(), () -> new double[] {own.at(z)})[0];
                    known.put(key.toString(), value);
                    job.progress().update("points tried", known.size(), 0);
                }
                return value;
            };
        };
    }

    /**
     * Does numbered pieces of work, and returns their results in order. They may be done on other machines, so they must have no
     * effect but their results and what they checkpoint.
     */
    List<double[]> inParallel(int count, IntFunction<double[]> work) {
        BiFunction<Integer, Integer, List<double[]>> here = (from, to) -> {
            double[][] results = new double[to - from][];
            Workers.each(threads, results.length, k -> results[k] = work.apply(from + k));
            return Arrays.asList(results);
        };
        return dispatcher == null || count == 0 ? here.apply(0, count) : dispatcher.run(count, here);
    }

    /** How many threads each of so many pieces may use within itself. */
    int threadsFor(int pieces) {
        return Math.max(1, job.threads() / Math.max(1, pieces));
    }

    /** The name under which the unfinished state of a {@link #checkpointed} piece is kept until it is done. */
    static String unfinished(String name, int piece) {
        return name + " " + piece + " so far";
    }

    /**
     * A log for the search that is one piece of work. It keeps each descent's state, and shows the best value so far.
     *
     * @param squares whether the objective is that of least squares
     */
    SearchLog log(String name, int piece, boolean squares) {
        return new SearchLog() {
            private int descent;

            @Override
            public double @Nullable [] nextDescent() {
                return checkpoint.get(unfinished(name, piece) + " " + ++descent);
            }

            @Override
            public void reached(double[] state, double value) {
                checkpoint.put(unfinished(name, piece) + " " + descent, state);
                showBest("search steps", value, squares);
            }
        };
    }

    /** Counts one more step of a search, which has reached this value of its objective. */
    void showBest(String task, double value, boolean squares) {
        if (job.progress() == Progress.NONE) {
            return;
        }
        boolean priors = request.by() == FitRequest.By.POSTERIOR || request.by() == FitRequest.By.MODE;
        String what = squares ? "sum of squares" : priors && !job.isStochastic() ? "log posterior" : "log-likelihood";
        double least = lowest.merge(what, value, Math::min);
        double best = squares
                ? StrictMath.exp(2 * least / job.observations().observed().count())
                : -least;
        String shown = Double.isFinite(best) ? " (best " + what + " " + Numbers.rounded(best, 6) + ")" : "";
        job.progress().update(task + shown, searchSteps.incrementAndGet(), 0);
    }

    /** The same for pieces that are checkpointed under a name, and counted under a task's unless that is empty. */
    List<double[]> checkpointed(String name, String task, int count, IntFunction<double[]> work) {
        AtomicLong done = new AtomicLong();
        return inParallel(count, k -> {
            double[] piece = checkpoint.computeIfAbsent(name + " " + k, () -> work.apply(k));
            checkpoint.forget(unfinished(name, k));
            if (!task.isEmpty()) {
                job.progress().update(task, done.incrementAndGet(), count);
            }
            return piece;
        });
    }

    /** Why every point that was tried is infeasible: the failure at the start, or the row that is impossible there. */
    public RuntimeException noFeasiblePoint(@Nullable LikelihoodChoice choice) {
        Scenario start = unknowns.scenario(unknowns.start);
        List<String> reasons = choice == null ? List.of() : choice.at(start).warnings();
        // If the start cannot even be run, this throws the reason.
        new GoodnessOfFit(job, start, null, 1);
        return reasons.isEmpty()
                ? new ComputationException("the fit is undefined at every point that was tried; check what the model"
                        + " observes with `eyam score`, and give a better start with --set")
                : new InputException(
                        "no values that were tried make the data possible. At the start: " + reasons.get(0));
    }
}
