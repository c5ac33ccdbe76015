package org.eyam.bench;

import java.util.Arrays;
import org.eyam.bench.Workload.Result;

/** The seven workloads beside their baselines, once warm. {@code -Dworkloads=W1,W3} picks some. */
final class WorkloadsBenchmark implements Benchmark {
    private static final int ROUNDS = 5;

    @Override
    public void run(Bench bench) {
        String chosen = System.getProperty("workloads", "");
        for (Workload workload : new Workloads(bench).all()) {
            if (chosen.isEmpty() || chosen.contains(workload.name().substring(0, 2))) {
                measure(bench, workload);
            }
        }
    }

    private static void measure(Bench bench, Workload workload) {
        bench.warm(() -> Result.timed(workload.eyam()));
        double[] theirs = new double[ROUNDS];
        double[] ours = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            Result baseline = Result.timed(workload.baseline());
            Result eyam = Result.timed(workload.eyam());
            bench.agree(workload.name(), eyam.answer(), baseline.answer(), Math.hypot(eyam.slack(), baseline.slack()));
            theirs[round] = baseline.seconds() / baseline.units();
            ours[round] = eyam.seconds() / eyam.units();
        }
        Arrays.sort(theirs);
        Arrays.sort(ours);
        bench.say(
                "  %s, a %s: baseline %s, Eyam %s",
                workload.name(), workload.unit(), new Timing(theirs), new Timing(ours));
        bench.atLeast(
                "times the baseline's speed",
                new Timing(theirs).median() / new Timing(ours).median(),
                workload.floor());
    }
}
