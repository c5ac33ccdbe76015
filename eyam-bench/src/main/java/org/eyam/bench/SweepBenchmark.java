package org.eyam.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.eyam.Model;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;

/** An error surface of a million points, in a small heap and at no more for each than one of ten thousand. */
final class SweepBenchmark implements Benchmark {
    private static final String COMMAND =
            "sweep flu-1978 --score --format text --vary beta=0.001962..0.002398:1000 --vary gamma=0.39636..0.48444:1000";

    /** The least error of any point, which is at (0.00218233, 0.447610). */
    private static final double LEAST_ERROR = 17.0963;

    @Override
    public void run(Bench bench) {
        Timing whole = bench.interleave(
                        1, () -> bench.eyam("-Xmx512m", COMMAND + " --out " + bench.file("surface.csv")))
                .get(0);
        bench.say("  met    a 1,000 x 1,000 sweep of flu-1978, written as CSV, in a 512 MB heap: %s", whole);
        Model flu = Model.load("flu-1978");
        Data data = flu.data(DataOptions.none());
        bench.agree("the least error", score(flu, data, 300), LEAST_ERROR, 0.01);
        List<Timing> timings = bench.interleave(
                5,
                () -> IntStream.range(0, 100).forEach(repeat -> score(flu, data, 100)),
                () -> score(flu, data, 1000));
        // Either way there are a million points, so the seconds are microseconds a point.
        bench.say("  100 x 100, a hundred times: %s", timings.get(0));
        bench.say("  1,000 x 1,000:              %s", timings.get(1));
        bench.atMost(
                "cost of a point, large grid over small",
                timings.get(1).median() / timings.get(0).median(),
                1);
    }

    private static double score(Model model, Data data, int side) {
        return Sweep.of(model)
                .vary("beta", 0.001962, 0.002398, side)
                .vary("gamma", 0.39636, 0.48444, side)
                .score(data)
                .number("rmse");
    }
}
