package org.eyam.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.fit.likelihood.Curve;
import org.eyam.internal.fit.likelihood.Likelihood;
import org.eyam.internal.fit.likelihood.Subject;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.Plan;
import org.eyam.internal.simulate.Tuning;
import org.jspecify.annotations.Nullable;

/** A fit under way: what all its steps share. */
final class Fitting {
    /** A trial curve that takes this many times the steps of the first is a bad point, and not waited for. */
    private static final long PATIENCE = 200;

    private static final long LEAST_STEPS = 20_000;

    /** Steps times slots times unknowns squared: below this, threads would only take cores from the JIT. */
    private static final double SMALL = 20_000;

    final Job job;
    final Request request;
    final Unknowns unknowns;
    final Checkpoint checkpoint;

    /** The model as a curve: under its own method if that is deterministic, and otherwise by its equations. */
    private @Nullable Subject curve;

    private final int threads;

    Fitting(Job job, Request request, Checkpoint checkpoint) {
        this.job = job;
        this.request = request;
        this.checkpoint = checkpoint;
        unknowns = new Unknowns(job, request.names());
        boolean small = false;
        if (!job.isStochastic()) {
            long steps = steps(job.subject());
            curve = job.subject().limitedTo(Math.max(LEAST_STEPS, PATIENCE * steps));
            small = (double) steps * job.subject().plan().dynamics().slots() * unknowns.size() * unknowns.size()
                    < SMALL;
        }
        threads = small && request.by() != Request.By.POSTERIOR ? 1 : job.threads();
    }

    private long steps(Subject subject) {
        double span = job.evidence().lastTime() - job.scenario().startTime();
        long fixed = subject.tuning().fixedStep()
                ? (long) Math.min(1e15, span / subject.tuning().dt())
                : 0;
        Curve first = new Curve(subject);
        try {
            first.solve(unknowns.scenario(unknowns.start));
            return Math.max(fixed, first.run().events());
        } catch (InputException | ComputationException badPoint) {
            return fixed;
        }
    }

    /** For one thread. */
    synchronized Objective curve(boolean squares) {
        if (curve == null) {
            Plan plan = Plan.of(job.scenario(), "ode", job.evidence().arguments(), List.of());
            curve = new Subject(plan, Tuning.of("ode", Double.NaN), job.evidence()).limitedTo(LEAST_STEPS);
        }
        return new CurveObjective(curve, unknowns, squares);
    }

    /** Minus a log-likelihood with one seed. */
    Objective objective(Likelihood likelihood, long seed) {
        return guarded(scenario -> -likelihood.at(scenario, seed).value());
    }

    /** A function of the model at each point, where a run that fails makes a bad point. */
    Objective guarded(ToDoubleFunction<Scenario> function) {
        return z -> {
            try {
                double value = function.applyAsDouble(unknowns.scenario(z));
                return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
            } catch (InputException | ComputationException badPoint) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    /** Objectives of one function whose values are costly: each is worked out once, counted, and checkpointed. */
    Supplier<Objective> remembered(Supplier<Objective> objectives) {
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
                    value = checkpoint.recall(key.toString(), () -> new double[] {own.at(z)})[0];
                    known.put(key.toString(), value);
                    job.progress().update("points tried", known.size(), 0);
                }
                return value;
            };
        };
    }

    /** Does numbered pieces of work on the threads, and returns their results in order. */
    List<double[]> each(int count, IntFunction<double[]> work) {
        double[][] results = new double[count][];
        AtomicInteger claimed = new AtomicInteger();
        Workers.run(Math.min(threads, count), worker -> {
            for (int k = claimed.getAndIncrement(); k < count; k = claimed.getAndIncrement()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                results[k] = work.apply(k);
            }
        });
        return Arrays.asList(results);
    }

    /** The same for pieces that are checkpointed under a name, and counted under a task's unless that is empty. */
    List<double[]> pieces(String name, String task, int count, IntFunction<double[]> work) {
        AtomicLong done = new AtomicLong();
        return each(count, k -> {
            double[] piece = checkpoint.recall(name + " " + k, () -> work.apply(k));
            if (!task.isEmpty()) {
                job.progress().update(task, done.incrementAndGet(), count);
            }
            return piece;
        });
    }

    /** Why no point that was tried had a value: the failure at the start, or the row that is impossible there. */
    RuntimeException hopeless(@Nullable Route route) {
        Scenario start = unknowns.scenario(unknowns.start);
        List<String> reasons = route == null ? List.of() : route.at(start).warnings();
        // If the start cannot even be run, this throws the reason.
        new Scoring(job, start, null, 1);
        return reasons.isEmpty()
                ? new ComputationException("the fit is undefined at every point that was tried; check what the model"
                        + " observes with `eyam score`, and give a better start with --set")
                : new InputException(
                        "no values that were tried make the data possible. At the start: " + reasons.get(0));
    }
}
