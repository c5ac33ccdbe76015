package org.eyam.bench;

import java.util.List;

/** The default fit of the boarding school against the smallest job, as whole processes. */
final class FitBenchmark implements Benchmark {
    @Override
    public void run(Bench bench) {
        String[] printed = new String[1];
        List<Timing> timings = bench.interleave(
                15,
                () -> bench.eyam("", "simulate sir"),
                () -> printed[0] = bench.eyam("", "fit flu-1978 --estimate beta,gamma"));
        String gamma = printed[0].substring(printed[0].indexOf("gamma,"));
        bench.agree("the estimate of gamma", Double.parseDouble(gamma.split(",", -1)[1]), 0.4796745947, 1e-5);
        bench.say("  eyam simulate sir: %s", timings.get(0));
        bench.say("  eyam fit flu-1978: %s", timings.get(1));
        bench.atMost(
                "times the smallest job",
                timings.get(1).median() / timings.get(0).median(),
                4);
    }
}
