package org.eyam.bench;

import java.util.List;
import java.util.function.BiConsumer;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;

/** Warm jobs on two threads, and at ten times the size. */
final class ScaleBenchmark implements Benchmark {
    private static final int ROUNDS = 7;

    @Override
    public void run(Bench bench) {
        Model flu = Model.load("flu-1978");
        Data inBed = flu.data(DataOptions.none());
        Simulation runs = Simulation.of(flu).method(Method.SSA).every(1).seed(1);
        Simulation particles = runs.method(Method.EULER_BINOMIAL).dt(0.25);
        measure(
                bench,
                "runs",
                40_000,
                true,
                (size, threads) -> runs.runs(size).threads(threads).run());
        measure(
                bench,
                "points of a sweep",
                100_000,
                true,
                (size, threads) -> Sweep.of(Simulation.of(flu).threads(threads))
                        .vary("beta", 0.002, 0.0024, size / 200)
                        .vary("gamma", 0.4, 0.48, 200)
                        .score(inBed));
        measure(
                bench,
                "particles",
                30_000,
                true,
                (size, threads) -> Score.of(particles.threads(threads))
                        .data(inBed)
                        .likelihood(Score.Likelihood.PARTICLE)
                        .particles(size)
                        .logLikelihood());
        for (int rows : new int[] {50, 500}) {
            measure(
                    bench,
                    "rows",
                    rows,
                    false,
                    (size, threads) ->
                            runs.every(14.0 / size).runs(5000).threads(threads).run());
        }
    }

    /** @param job takes a size and a number of threads */
    private static void measure(Bench bench, String what, int size, boolean shared, BiConsumer<Integer, Integer> job) {
        bench.warm(() -> job.accept(size, 1));
        List<Timing> timings = bench.interleave(
                ROUNDS, () -> job.accept(size, 1), () -> job.accept(10 * size, 1), () -> job.accept(10 * size, 2));
        bench.say(
                "  %,d %s %s; ten times as many %s; on two threads %s",
                size, what, timings.get(0), timings.get(1), timings.get(2));
        bench.atMost(
                "time for ten times the " + what,
                timings.get(1).median() / timings.get(0).median(),
                11);
        if (shared) {
            bench.atLeast(
                    "speed on two threads",
                    timings.get(1).median() / timings.get(2).median(),
                    1.8);
        }
    }
}
