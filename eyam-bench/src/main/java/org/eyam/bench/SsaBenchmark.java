package org.eyam.bench;

import java.util.Arrays;
import java.util.List;

/** W1: exact runs of an SIR of 10,000, as whole processes, against a C loop. */
final class SsaBenchmark implements Benchmark {
    private static final int RUNS = 400_000;
    private static final int BASELINE_RUNS = 40_000;

    @Override
    public void run(Bench bench) {
        String baseline = bench.compile("sir.c");
        String job =
                "simulate sir --set S=9990 --method ssa --until 200 --every 1 --seed 1 --runs " + RUNS + " --threads ";
        String[] printed = new String[3];
        List<Timing> timings = bench.interleave(
                3,
                () -> printed[0] = bench.process(baseline, Integer.toString(BASELINE_RUNS)),
                () -> printed[1] = bench.eyam("", job + 1),
                () -> printed[2] = bench.eyam("", job + 2));
        double[] c = Arrays.stream(printed[0].strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        String lastRow = printed[1].substring(printed[1].lastIndexOf("200,R,"));
        bench.agree(
                "the mean final size",
                Double.parseDouble(lastRow.split(",", -1)[2]),
                c[1],
                5.5 * c[2] / Math.sqrt(BASELINE_RUNS));
        bench.agree("the difference between one thread's bytes and two's", printed[1].compareTo(printed[2]), 0, 0);
        double events = c[0] / BASELINE_RUNS;
        double loop = timings.get(0).median() / BASELINE_RUNS / events * 1e9;
        double one = timings.get(1).median() / RUNS / events * 1e9;
        bench.say("  C, %,d runs: %s, %.2f ns an event", BASELINE_RUNS, timings.get(0), loop);
        bench.say("  Eyam, %,d runs, one thread: %s, %.2f ns an event", RUNS, timings.get(1), one);
        bench.say("  Eyam, two threads: %s", timings.get(2));
        bench.atLeast("times the speed of C", loop / one, 3);
        bench.atLeast(
                "gain from a second thread",
                timings.get(1).median() / timings.get(2).median(),
                1.8);
    }
}
