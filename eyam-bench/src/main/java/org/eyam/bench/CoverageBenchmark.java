package org.eyam.bench;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Table;
import org.hipparchus.random.RandomDataGenerator;

/**
 * How often 95% intervals hold the values that the data were simulated from. With 200 sets, intervals that are right fall
 * outside 91 to 99% about once in a hundred tries; the seeds are fixed.
 */
final class CoverageBenchmark implements Benchmark {
    private static final int SETS = 200;
    private static final String[] UNKNOWNS = {"beta", "gamma"};

    @Override
    public void run(Bench bench) {
        Model flu = Model.load("flu-1978");
        double[] days = IntStream.rangeClosed(1, 14).asDoubleStream().toArray();
        double[] ill = Simulation.of(flu).times(days).run().table("path").numbers("I");
        RandomDataGenerator random = new RandomDataGenerator(1978);
        study(
                bench,
                "a curve by likelihood",
                flu,
                set -> Fit.of(afar(flu))
                        .data(Data.at(days)
                                .with(
                                        "in_bed",
                                        Arrays.stream(ill)
                                                .map(random::nextPoisson)
                                                .toArray())));
        study(
                bench,
                "a curve by least squares",
                flu,
                set -> Fit.of(afar(flu))
                        .data(Data.at(days)
                                .with(
                                        "in_bed",
                                        Arrays.stream(ill)
                                                .map(mean -> random.nextNormal(mean, 15))
                                                .toArray()))
                        .by(Fit.Criterion.SQUARES));
        Model plague = Model.load("eyam-1666");
        double[] months = {0.5, 1, 1.5, 2, 2.5, 3, 4};
        study(bench, "a chain by its exact likelihood", plague, set -> {
            Table path = Simulation.of(plague)
                    .method(Method.SSA)
                    .times(months)
                    .seed(1666)
                    .firstRun(set + 1L)
                    .run()
                    .table("path");
            return Fit.of(Simulation.of(afar(plague)).method(Method.SSA).runs(2).seed(1))
                    .data(Data.at(months).with("S", path.numbers("S")).with("I", path.numbers("I")));
        });
    }

    /** No fit starts from the truth. */
    private static Model afar(Model truth) {
        return truth.with("beta", 1.5 * truth.value("beta")).with("gamma", 0.7 * truth.value("gamma"));
    }

    private static void study(Bench bench, String what, Model truth, IntFunction<Fit> fits) {
        int[] covered = new int[UNKNOWNS.length];
        for (int set = 0; set < SETS; set++) {
            Table estimates = fits.apply(set).estimate(UNKNOWNS).run().table("estimates");
            for (int i = 0; i < covered.length; i++) {
                double value = truth.value(UNKNOWNS[i]);
                covered[i] += estimates.numbers("lower")[i] <= value
                                && value <= estimates.numbers("upper")[i]
                        ? 1
                        : 0;
            }
        }
        for (int i = 0; i < covered.length; i++) {
            String label = what + ", % of intervals that hold " + UNKNOWNS[i];
            bench.atLeast(label, 100.0 * covered[i] / SETS, 91);
            bench.atMost(label, 100.0 * covered[i] / SETS, 99);
        }
    }
}
