package org.eyam.bench;

import java.util.List;

/** Whole processes from a hundred runs to ten million: starting the vector code must never cost more than it saves. */
final class WarmUpBenchmark implements Benchmark {
    @Override
    public void run(Bench bench) {
        for (long runs : new long[] {100, 10_000, 100_000, 300_000, 1_000_000, 3_000_000, 10_000_000}) {
            String job = "simulate sir --method ssa --every 10 --seed 1 --runs " + runs;
            String[] printed = new String[2];
            List<Timing> timings = bench.interleave(
                    runs < 1_000_000 ? 7 : runs < 10_000_000 ? 3 : 1,
                    () -> printed[0] = bench.eyam("", job),
                    () -> printed[1] = bench.eyam("-Deyam.vector=false", job));
            bench.agree("the difference between the two paths' bytes", printed[0].compareTo(printed[1]), 0, 0);
            bench.say("  %,d runs: default %s, scalar %s", runs, timings.get(0), timings.get(1));
            bench.atMost(
                    "default over scalar",
                    timings.get(0).median() / timings.get(1).median(),
                    1.1);
        }
    }
}
