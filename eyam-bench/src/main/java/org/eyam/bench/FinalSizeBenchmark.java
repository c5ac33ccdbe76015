package org.eyam.bench;

import java.util.Arrays;

/** The final size of an SIR of 5,000 people, which has 12.5 million states, in a small heap. */
final class FinalSizeBenchmark implements Benchmark {
    @Override
    public void run(Bench bench) {
        String[] printed = new String[1];
        Timing timing = bench.interleave(
                        1, () -> printed[0] = bench.eyam("-Xmx2g", "exact final sir --set S=4999 --set I=1 --of R"))
                .get(0);
        double[] distribution = printed[0]
                .lines()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.substring(row.indexOf(',') + 1)))
                .toArray();
        bench.agree("the total probability", Arrays.stream(distribution).sum(), 1, 1e-10);
        bench.agree("the chance of no second case", distribution[0], 0.25 / (0.25 + 0.5 * 4999 / 5000), 1e-14);
        bench.say("  met    the final size of 5,000 people in a 2 GB heap: %s", timing);
    }
}
