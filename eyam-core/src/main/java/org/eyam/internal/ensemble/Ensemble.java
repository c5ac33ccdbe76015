package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.batch.RunBlock;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Some numbered runs of one scenario.
 *
 * @param times those of the rows
 * @param first the number of the first run, from 1
 * @param remote the same runs on a cluster, if the job has one
 */
public record Ensemble(
        CompiledModel plan,
        MethodSettings settings,
        Scenario scenario,
        double[] times,
        long seed,
        long first,
        long runs,
        int threads,
        Progress progress,
        @Nullable ClusterRuns remote) {
    /** A run's rows are held in memory, a number to a cell. */
    public static final long MOST_CELLS = 100_000_000;

    private static final int MOST_PER_CLAIM = 64;

    public Ensemble {
        if ((long) times.length * plan.columns() > MOST_CELLS) {
            throw tooManyCells(times.length, plan.columns(), MOST_CELLS, "one run");
        }
    }

    /** On this machine. */
    public Ensemble(
            CompiledModel plan,
            MethodSettings settings,
            Scenario scenario,
            double[] times,
            long seed,
            long first,
            long runs,
            int threads,
            Progress progress) {
        this(plan, settings, scenario, times, seed, first, runs, threads, progress, null);
    }

    static InputException tooManyCells(int rows, int columns, long limit, String what) {
        return new InputException(Numbers.count(rows) + " rows of " + Numbers.count(columns)
                + " columns pass the limit of " + Numbers.count(limit) + " cells for " + what
                + "; ask for fewer rows with --every, or fewer columns with --show");
    }

    /** The first so many of these runs, at other times, on this machine and without progress. */
    public Ensemble sample(long most, double[] at) {
        return new Ensemble(plan, settings, scenario, at, seed, first, Math.min(runs, most), threads, Progress.NONE);
    }

    /** Ready to make any one of the runs. */
    public Recording recording() {
        Recording recording = new Recording(plan, settings, times).bind(scenario);
        if (runs == 1) {
            recording.run.watcher = new DoubleConsumer() {
                @Override
                public void accept(double share) {
                    progress.partway("runs", share, 1);
                }
            };
        }
        return recording;
    }

    /** How many runs must be made. Those of a deterministic method are identical, so two give the same summary as more. */
    public long distinctRuns() {
        return plan.isStochastic() ? runs : Math.min(runs, 2);
    }

    /** Makes the runs on the job's cluster if it has one, and otherwise as {@link #collect} does. */
    <C extends Collector<C>> C gather(Function<Ensemble, C> collectors) {
        if (remote == null) {
            return collect(() -> collectors.apply(this));
        }
        EnsembleSummary.cellCount(this);
        return remote.collect(distinctRuns(), collectors, progress);
    }

    /** Makes the runs here, with a collector for each thread, and merges those. If runs fail, the lowest-numbered is reported. */
    public <C extends Collector<C>> C collect(Supplier<C> collectors) {
        C all = collectors.get();
        long bytes = all.mostBytes() + 8L * times.length * plan.columns() + 1;
        long affordable = Math.max(1, Runtime.getRuntime().maxMemory() * 2 / 3 / bytes);
        int workers = (int) Math.min(Math.min(threads, distinctRuns()), affordable);
        List<C> parts = Collections.synchronizedList(new ArrayList<>());
        AtomicLong claimed = new AtomicLong();
        AtomicLong done = new AtomicLong();
        DoubleAdder underWay = new DoubleAdder();
        FinishedRunCounts finished = new FinishedRunCounts(this);
        try {
            Workers.run(workers, worker -> {
                C own = worker == 0 ? all : collectors.get();
                RunClaims share = new RunClaims(this, workers, claimed, done, underWay);
                new RunBlock(plan, settings, times).run(scenario, seed, share, finished.counting(own));
                if (worker > 0) {
                    parts.add(own);
                }
            });
        } catch (InputException | ComputationException failure) {
            finished.throwLowestFailure(Math.min(claimed.get(), distinctRuns()));
            throw failure;
        }
        for (C part : parts) {
            all.merge(part);
        }
        return all;
    }

    /** One thread's share of the runs, claimed a few at a time so that all threads end together. */
    private static final class RunClaims implements RunBlock.Source {
        private final Ensemble job;
        private final int workers;
        private final AtomicLong claimed;
        private final AtomicLong done;

        /** The finished part of all threads' present claims, and this one's share of that. */
        private final DoubleAdder underWay;

        private double told;
        private long next;
        private long end;
        private long size;

        RunClaims(Ensemble job, int workers, AtomicLong claimed, AtomicLong done, DoubleAdder underWay) {
            this.job = job;
            this.workers = workers;
            this.claimed = claimed;
            this.done = done;
            this.underWay = underWay;
        }

        @Override
        public long next() {
            long runs = job.distinctRuns();
            if (next == end) {
                if (size > 0) {
                    underWay.add(-told);
                    told = 0;
                    job.progress.update("runs", done.addAndGet(size), runs);
                }
                long wanted = Math.max(1, Math.min(MOST_PER_CLAIM, remaining() / 1024));
                next = Math.min(runs, claimed.getAndAdd(wanted));
                end = Math.min(runs, next + wanted);
                size = end - next;
            }
            return next < end ? job.first + next++ : 0;
        }

        @Override
        public void accept(double share) {
            double reached = (double) (size - (end - next) - 1) + Math.min(1, share);
            underWay.add(reached - told);
            told = reached;
            job.progress.partway("runs", (double) done.get() + underWay.sum(), job.distinctRuns());
        }

        @Override
        public long remaining() {
            return Math.max(0, job.distinctRuns() - claimed.get()) / workers;
        }
    }
}
