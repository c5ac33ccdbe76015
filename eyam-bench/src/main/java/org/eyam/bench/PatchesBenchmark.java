package org.eyam.bench;

import java.util.Arrays;
import java.util.List;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.report.Table;

/** The cost of an exact event in an endemic infection over a ring of coupled patches, all of them busy. */
final class PatchesBenchmark implements Benchmark {
    private static final String RING = """
            dim patch = 1 .. %d
            param beta = 0.4
            param coupling = 0.05
            param gamma = 0.25
            state S[patch] = 50
            state I[patch] = 50
            let near[p in patch] = I[mod(p, %1$d) + 1] + I[mod(p - 2, %1$d) + 1]
            infection[p in patch]: S[p] -> I[p] @ S[p] * (beta * I[p] + coupling * near[p]) / (S[p] + I[p])
            recovery[p in patch]: I[p] -> S[p] @ gamma * I[p]
            """;

    @Override
    public void run(Bench bench) {
        int[] sizes = {100, 10_000};
        double[] events = new double[sizes.length];
        Runnable[] tasks = new Runnable[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            int index = i;
            Simulation job = Simulation.of(Model.parse(RING.formatted(sizes[i])))
                    .method(Method.SSA)
                    .times(4e5 / sizes[i])
                    .show("sum(I)")
                    .seed(1);
            // Counting does not change a run, so it is done apart from the timing.
            Table totals =
                    job.measure("total(infection)", "total(recovery)").run().table("measures");
            events[index] = Arrays.stream(totals.numbers("mean")).sum();
            tasks[i] = job::run;
        }
        List<Timing> timings = bench.interleave(5, tasks);
        for (int i = 0; i < sizes.length; i++) {
            bench.say(
                    "  %,d patches: %s, %.0f ns an event",
                    sizes[i], timings.get(i), timings.get(i).median() / events[i] * 1e9);
        }
        bench.atMost(
                "cost of an event on 10,000 patches over that on 100",
                timings.get(1).median() / events[1] / (timings.get(0).median() / events[0]),
                3);
    }
}
