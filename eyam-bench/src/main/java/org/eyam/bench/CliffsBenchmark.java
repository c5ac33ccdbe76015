package org.eyam.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;

/** The cost of an exact event, once warm, as an SIR of 10,000 gains one feature at a time. */
final class CliffsBenchmark implements Benchmark {
    private static final String SIR = """
            param beta = 0.5
            state S = 9990
            state I = 10
            state R = 0
            S -> I @ %s * S * I / (S + I + R)
            I -> R @ 0.25 * I
            """;
    private static final String AGES = """
            dim age = 1 .. 16
            param C[a in age, b in age] = if(a == b, 0.2, 0.02)
            state S[age] = 624
            state I[age] = 1
            state R[age] = 0
            let share[b in age] = I[b] / (S[b] + I[b] + R[b])
            infection[a in age]: S[a] -> I[a] @ S[a] * sum(b in age, C[a, b] * share[b])
            recovery[a in age]: I[a] -> R[a] @ 0.25 * I[a]
            """;

    @Override
    public void run(Bench bench) {
        String plain = SIR.formatted("beta");
        double base = nanos(bench, job(plain, "R"), 10_000);
        Map<String, Double> costs = new LinkedHashMap<>();
        costs.put("a timed event", nanos(bench, job(plain + "at 30: beta = 0.45", "R"), 10_000));
        costs.put("a threshold event", nanos(bench, job(plain + "when I > 1000: beta = 0.45", "R"), 10_000));
        costs.put("a measure", nanos(bench, job(plain, "R").measure("max(I)"), 10_000));
        costs.put(
                "a seasonal rate",
                nanos(bench, job(SIR.formatted("beta * (1 + 0.2 * sin(2 * pi * t / 365))"), "R"), 10_000));
        costs.put("16 age groups", nanos(bench, job(AGES, "sum(R)"), 1000));
        bench.say("  plain: %.2f ns an event", base);
        costs.forEach((feature, cost) -> bench.say("  with %s: %.2f ns, %.1f times", feature, cost, cost / base));
    }

    private static Simulation job(String text, String recovered) {
        return Simulation.of(Model.parse(text))
                .method(Method.SSA)
                .until(200)
                .every(1)
                .show(recovered)
                .seed(1)
                .threads(1);
    }

    /** Everyone who has recovered by the end was infected first, so there were two events for each. */
    private static double nanos(Bench bench, Simulation job, int runs) {
        double[] recovered = job.runs(runs).run().table("summary").numbers("mean");
        bench.warm(() -> job.runs(runs).run());
        return bench.interleave(3, () -> job.runs(runs).run()).get(0).median()
                / runs
                / (2 * recovered[recovered.length - 1])
                * 1e9;
    }
}
