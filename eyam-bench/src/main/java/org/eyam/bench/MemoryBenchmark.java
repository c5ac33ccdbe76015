package org.eyam.bench;

/** Ten million runs in a small heap. */
final class MemoryBenchmark implements Benchmark {
    @Override
    public void run(Bench bench) {
        Timing timing = bench.interleave(
                        1, () -> bench.eyam("-Xmx256m", "simulate sir --method ssa --runs 1e7 --seed 1"))
                .get(0);
        bench.say("  met    ten million runs of sir summarised in a 256 MB heap: %s", timing);
    }
}
