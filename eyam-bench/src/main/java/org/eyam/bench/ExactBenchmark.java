package org.eyam.bench;

import java.util.List;
import org.eyam.Exact;
import org.eyam.Model;
import org.eyam.report.Report;

/** W5: the exact law of the boarding-school epidemic on day 14, once warm, against uniformisation in C. */
final class ExactBenchmark implements Benchmark {
    private static final double ERROR = 1e-8;

    @Override
    public void run(Bench bench) {
        String baseline = bench.compile("uniformisation.c");
        String[] printed = new String[1];
        Report[] report = new Report[1];
        Runnable eyam = () -> report[0] =
                Exact.of(Model.load("flu-1978")).error(ERROR).times(14).transientLaw("I");
        bench.interleave(5, eyam);
        List<Timing> timings = bench.interleave(9, () -> printed[0] = bench.process(baseline), eyam);
        String[] c = printed[0].strip().split(" ", -1);
        bench.agree(
                "the mean of I", report[0].table("summary").numbers("mean")[0], Double.parseDouble(c[0]), 763 * ERROR);
        bench.agree(
                "the chance of extinction",
                report[0].table("distribution").numbers("probability")[0],
                Double.parseDouble(c[1]),
                2 * ERROR);
        bench.agree("the error bound", report[0].number("error_bound"), 0, ERROR);
        bench.say("  C, all 292,229 states: %s", timings.get(0));
        bench.say("  Eyam, %,.0f states: %s", report[0].number("states"), timings.get(1));
        bench.atLeast(
                "times the speed of C", timings.get(0).median() / timings.get(1).median(), 2);
    }
}
