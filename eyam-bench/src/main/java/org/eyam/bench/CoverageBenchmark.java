package org.eyam.bench;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Report;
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
                set -> Fit.of(startingGuess(flu))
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
                set -> Fit.of(startingGuess(flu))
                        .data(Data.at(days)
                                .with(
                                        "in_bed",
                                        Arrays.stream(ill)
                                                .map(mean -> random.nextNormal(mean, 15))
                                                .toArray()))
                        .by(Fit.Criterion.SQUARES));
        derived(bench, flu, days, ill, random);
        particles(bench);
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
            return Fit.of(Simulation.of(startingGuess(plague))
                            .method(Method.SSA)
                            .runs(2)
                            .seed(1))
                    .data(Data.at(months).with("S", path.numbers("S")).with("I", path.numbers("I")));
        });
    }

    private static void derived(Bench bench, Model flu, double[] days, double[] ill, RandomDataGenerator random) {
        String[] measures = {"r0", "max(I)"};
        Report truth = Simulation.of(flu).times(days).measure(measures).run();
        int[] covered = new int[measures.length];
        for (int set = 0; set < SETS; set++) {
            Table found = Fit.of(
                            Simulation.of(startingGuess(flu)).measure(measures).seed(set))
                    .data(Data.at(days)
                            .with(
                                    "in_bed",
                                    Arrays.stream(ill).map(random::nextPoisson).toArray()))
                    .estimate(UNKNOWNS)
                    .run()
                    .table("measures");
            for (int i = 0; i < covered.length; i++) {
                double value = truth.measure(measures[i]).mean();
                covered[i] += found.numbers("q025")[i] <= value && value <= found.numbers("q975")[i] ? 1 : 0;
            }
        }
        judge(bench, "derived from a curve", measures, covered);
    }

    private static void particles(Bench bench) {
        Model model = Model.parse("""
                param beta = 1.2 in 0.2 .. 6
                param gamma = 0.4 in 0.05 .. 3
                state S = 480
                state I = 20
                S -> I @ beta * S * I / 500
                I -> @ gamma * I
                observe y ~ poisson(I + 0.1)
                """);
        double[] days = {2, 4, 6, 8, 10, 12};
        UnaryOperator<Simulation> how =
                runs -> runs.method(Method.EULER_BINOMIAL).dt(1);
        study(bench, "a particle filter's adjusted profile", model, set -> {
            double[] y = how.apply(Simulation.of(model))
                    .observe()
                    .times(days)
                    .seed(set)
                    .run()
                    .table("path")
                    .numbers("y");
            return Fit.of(Score.of(how.apply(Simulation.of(startingGuess(model)))
                                    .runs(2)
                                    .seed(set))
                            .particles(300))
                    .data(Data.at(days).with("y", y))
                    .starts(2);
        });
    }

    /** No fit starts from the truth. */
    private static Model startingGuess(Model truth) {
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
        judge(bench, what, UNKNOWNS, covered);
    }

    private static void judge(Bench bench, String what, String[] names, int[] covered) {
        for (int i = 0; i < covered.length; i++) {
            String label = what + ", % of intervals that hold " + names[i];
            bench.atLeast(label, 100.0 * covered[i] / SETS, 91);
            bench.atMost(label, 100.0 * covered[i] / SETS, 99);
        }
    }
}
