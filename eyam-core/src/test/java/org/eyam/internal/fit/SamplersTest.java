package org.eyam.internal.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.cluster.CurrentCluster;
import org.eyam.internal.cluster.Partitioned;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.cluster.TaskSerialization;
import org.eyam.internal.fit.mcmc.ParetoSmoothing;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With 1,000 effective draws a mean is known to 0.032 sd, and a standard deviation to 2.2%. Every limit is 5 such errors or more. */
class SamplersTest {
    private static final Data COUNTS = Data.at(1, 2, 3, 4).with("y", 4, 7, 3, 6);

    /** Its posterior, given those counts, is gamma(22, 4.5). */
    private static final String RATE =
            "param r = 5 ~ gamma(2, 0.5)\n" + Cases.ARRIVALS + "observe y ~ poisson(count(arrive))";

    private static Fit posterior(String text, Data data, String... names) {
        return Fit.of(Cases.by(Method.ODE, text)).data(data).estimate(names).by(Fit.Criterion.POSTERIOR);
    }

    /**
     * Simulation-based calibration (Talts and others, 2018): the truth's rank among the draws is uniform if the truth came from the
     * prior. A right sampler fails one of these chi-square tests once in a thousand seeds.
     */
    @ParameterizedTest
    @EnumSource(names = {"NUTS", "METROPOLIS"})
    void theRanksOfTheTruthAreUniform(Fit.Sampler sampler) {
        Model model = Model.parse("""
                param k = 0.4 in 0.2 .. 0.8
                param n = 20 ~ lognormal(20, 0.5)
                state X = n
                X -> @ k * X
                observe y ~ poisson(X)
                """);
        Random random = new Random(1);
        int sets = 100;
        int[][] bins = new int[2][5];
        for (int set = 0; set < sets; set++) {
            double[] truth = {0.2 + 0.6 * random.nextDouble(), 20 * Math.exp(0.5 * random.nextGaussian())};
            double[] y = Simulation.of(model.with("k", truth[0]).with("n", truth[1]))
                    .observe()
                    .times(1, 3)
                    .seed(set)
                    .run()
                    .table("path")
                    .numbers("y");
            Table draws = Fit.of(Simulation.of(model).seed(set).threads(1))
                    .data(Data.at(1, 3).with("y", y))
                    .estimate("k", "n")
                    .by(Fit.Criterion.POSTERIOR)
                    .sampler(sampler)
                    .starts(1)
                    .chains(1)
                    .draws(200)
                    .run()
                    .table("draws");
            for (int i = 0; i < 2; i++) {
                double[] values = draws.numbers(i == 0 ? "k" : "n");
                double value = truth[i];
                bins[i][
                        (int) IntStream.range(0, 19)
                                        .filter(k -> values[10 * k] < value)
                                        .count()
                                / 4]++;
            }
        }
        for (int[] counts : bins) {
            double chiSquare = Arrays.stream(counts)
                    .mapToDouble(count -> Math.pow(count - sets / 5.0, 2) / (sets / 5.0))
                    .sum();
            assertTrue(chiSquare < 20, Arrays.toString(counts));
        }
    }

    /** Each rate is normal with its own datum, so its posterior has half the datum as its mean and the variance 1/2. */
    @ParameterizedTest
    @ValueSource(ints = {12, 320})
    void manyUnknownsGetNuts(int size) {
        String text = "dim n = 1 .. " + size + "\nparam b[n] = 0 in -50 .. 50 ~ normal(0, 1)\nstate X = 0\n"
                + "observe y ~ normal(interpolate(b, 0.5, " + (size + 0.5) + ", step), 1)";
        double[] y = IntStream.range(0, size).mapToDouble(i -> 4 * Math.sin(i)).toArray();
        Data data = Data.at(IntStream.rangeClosed(1, size).asDoubleStream().toArray())
                .with("y", y);
        Report report = posterior(text, data, "b").run();
        assertEquals("NUTS", report.values().get("algorithm"));
        assertEquals(true, report.values().get("converged"));
        assertEquals(0, report.number("divergences"));
        double[] halves = Arrays.stream(y).map(value -> value / 2).toArray();
        assertArrayEquals(halves, Cases.estimates(report, "estimate"), 0.12);
        assertEquals(
                Math.sqrt(0.5),
                Arrays.stream(Cases.estimates(report, "se")).average().orElseThrow(),
                0.03);
        Report mode = posterior(text, data, "b")
                .by(Fit.Criterion.MODE)
                .intervals(Fit.Intervals.QUADRATIC)
                .run();
        assertArrayEquals(halves, Cases.estimates(mode, "estimate"), 2e-3);
        assertEquals(Math.sqrt(0.5), Cases.estimates(mode, "se")[1], 5e-3);
    }

    @Test
    void nutsHoldsAPosteriorThatPressesOnItsBound() {
        String text = "param m = 1 in 0 .. 99 ~ normal(0, 2)\nstate X = 0\nobserve y ~ normal(0, 1)";
        Report report = posterior(text, Data.at(1).with("y", 0), "m")
                .sampler(Fit.Sampler.NUTS)
                .run();
        assertEquals(2 * Math.sqrt(2 / Math.PI), Cases.estimates(report, "estimate")[0], 0.2);
        assertEquals(2 * Math.sqrt(1 - 2 / Math.PI), Cases.estimates(report, "se")[0], 0.18);
    }

    @Test
    void theModeUsesThePriorAndTheLikelihoodSaysThatItDoesNot() {
        Fit fit = Fit.of(Cases.by(Method.ODE, RATE)).data(COUNTS).estimate("r");
        assertEquals(21 / 4.5, Cases.estimates(fit.by(Fit.Criterion.MODE).run(), "estimate")[0], 1e-4);
        Report plain = fit.intervals(Fit.Intervals.QUADRATIC).run();
        Cases.assertWarns(plain, "ignores the prior of `r`");
        assertEquals(5 * Math.exp(1.959964 / Math.sqrt(20)), Cases.estimates(plain, "upper")[0], 1e-3);
    }

    @ParameterizedTest
    @EnumSource(names = {"LIKELIHOOD", "POSTERIOR"})
    void separateModesAreNamed(Fit.Criterion by) {
        String text = "param m = 1 in -9 .. 9\nstate X = 0\nobserve y ~ normal(m^2, 0.2)";
        Cases.assertWarns(
                posterior(text, Data.at(1, 2).with("y", 4, 4), "m").by(by).run(), "separate modes", "m = 2", "m = -2");
    }

    /** Without one count, the rest predict it by a negative binomial distribution. The Monte Carlo error is about 0.03. */
    @Test
    void leaveOneOutHasItsClosedForm() {
        double truth = 0;
        for (int y : new int[] {4, 7, 3, 6}) {
            truth += PascalDistribution.of(22 - y, 3.5 / 4.5).logProbability(y);
        }
        Report report = posterior(RATE, COUNTS, "r").run();
        assertEquals(truth, report.number("elpd_loo"), 0.15);
        assertEquals(4, report.table("loo").size());
        assertTrue(Figure.in(report).stream().anyMatch(figure -> figure.title().equals("Trace of r")));
    }

    @Test
    void theParetoShapeIsThatOfTheWeightsTail() {
        for (double shape : new double[] {0.3, 0.9}) {
            double[] densities = IntStream.range(0, 20_000)
                    .mapToDouble(k -> shape * Math.log((k + 0.5) / 20_000))
                    .toArray();
            assertEquals(shape, ParetoSmoothing.of(densities).k(), 0.03);
        }
    }

    /** The blocks pass through serialisation one at a time, the last first. */
    @Test
    void aClusterGivesTheSameBytes() {
        AtomicInteger blocks = new AtomicInteger();
        Cluster cluster = new Cluster() {
            @Override
            public int tasks() {
                return 1;
            }

            @Override
            @SuppressWarnings("unchecked")
            public <R> R reduce(Reducible<R> work, LongConsumer done) {
                Reducible<R> sent = (Reducible<R>) TaskSerialization.open(TaskSerialization.pack(work));
                R all = null;
                for (long k = sent.size() - 1; k >= 0; k--, blocks.incrementAndGet()) {
                    R one = (R) TaskSerialization.open(TaskSerialization.pack(sent.block(k, k + 1, 1)));
                    all = all == null ? one : sent.merge(all, one);
                }
                return all;
            }

            @Override
            public boolean writePaths(Partitioned<Table> paths, LongConsumer done) {
                return false;
            }
        };
        Fit curve = Fit.of(Cases.by(Method.ODE, RATE)).data(COUNTS).estimate("r");
        for (Fit fit : List.of(
                curve.forecast(6),
                curve.by(Fit.Criterion.POSTERIOR).draws(50),
                curve.by(Fit.Criterion.POSTERIOR).sampler(Fit.Sampler.NUTS).draws(50),
                Fit.of(Score.of(Cases.by(Method.SSA, RATE)).particles(40))
                        .data(COUNTS)
                        .estimate("r"))) {
            blocks.set(0);
            assertEquals(Cases.contents(fit.run()), Cases.contents(CurrentCluster.on(cluster, fit::run)));
            assertTrue(blocks.get() > 8);
        }
    }
}
