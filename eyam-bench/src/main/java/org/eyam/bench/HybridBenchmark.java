package org.eyam.bench;

import java.util.ArrayList;
import java.util.List;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.report.Table;

/** One case among 60 million people, exactly (in vector lanes) and by the hybrid method, on one thread. */
final class HybridBenchmark implements Benchmark {
    private static final int EXACT_RUNS = 512;
    private static final int HYBRID_RUNS = 50_000;

    @Override
    public void run(Bench bench) {
        Simulation nation = Simulation.of(Model.load("sir").with("S", 6e7).with("I", 1))
                .times(400)
                .measure("final(R < 1000)", "final(R)")
                .maxEvents(1_000_000_000)
                .seed(1)
                .threads(1);
        Table[] measures = new Table[2];
        List<Timing> timings = new ArrayList<>(bench.interleave(
                1,
                () -> measures[0] =
                        nation.method(Method.SSA).runs(EXACT_RUNS).run().table("measures")));
        timings.addAll(bench.interleave(
                3,
                () -> measures[1] =
                        nation.method(Method.HYBRID).runs(HYBRID_RUNS).run().table("measures")));
        double[] extinct = {measures[0].numbers("mean")[0], measures[1].numbers("mean")[0]};
        // A branching process with R0 = 2 dies out with chance 1/2.
        bench.agree("hybrid's chance of early extinction", extinct[1], 0.5, 2.5 / Math.sqrt(HYBRID_RUNS));
        bench.agree(
                "hybrid's final size",
                measures[1].numbers("q75")[1],
                measures[0].numbers("q75")[1],
                6e7 * 0.001);
        // All the time goes to the runs that take off, and the two samples hold different shares of those.
        double exact = timings.get(0).median() / (EXACT_RUNS * (1 - extinct[0]));
        double hybrid = timings.get(1).median() / (HYBRID_RUNS * (1 - extinct[1]));
        bench.say("  ssa, %d runs: %s, %.1f ms an epidemic", EXACT_RUNS, timings.get(0), exact * 1e3);
        bench.say(
                "  hybrid, %,d runs: %s, %.1f microseconds an epidemic; %.4f die out",
                HYBRID_RUNS, timings.get(1), hybrid * 1e6, extinct[1]);
        bench.atLeast("times the speed of ssa", exact / hybrid, 1000);
    }
}
