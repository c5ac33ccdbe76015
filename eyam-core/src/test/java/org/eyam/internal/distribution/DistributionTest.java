package org.eyam.internal.distribution;

import static org.hipparchus.special.Gamma.logGamma;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.random.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every distribution against Commons Statistics, and its gradient and information against its own density. */
class DistributionTest {
    /** The arguments follow a number that is not theirs. */
    private static final int AT = 1;

    private static final int DRAWS = 20_000;

    /**
     * @param below the chance of a value strictly below a limit
     * @param exactInformation whether its information is Fisher's own, and not that of a normal distribution like it
     */
    record Case(
            Distribution family,
            double[] a,
            DoubleUnaryOperator logDensity,
            DoubleUnaryOperator below,
            double mean,
            double variance,
            boolean exactInformation) {
        double[] draws(int count) {
            RandomStream random = new RandomStream(1, 1);
            return DoubleStream.generate(() -> family.draw(random, a, AT))
                    .limit(count)
                    .toArray();
        }

        double[] moved(int argument, double step) {
            double[] moved = a.clone();
            moved[AT + argument] += step;
            return moved;
        }

        @Override
        public String toString() {
            return family.text(
                    Arrays.stream(a).skip(AT).mapToObj(Double::toString).toList());
        }
    }

    private static double[] arguments(double... values) {
        return DoubleStream.concat(DoubleStream.of(Double.NaN), Arrays.stream(values))
                .toArray();
    }

    private static Distribution named(String name) {
        return Objects.requireNonNull(Distributions.named(name));
    }

    private static Case of(String name, ContinuousDistribution truth, double... a) {
        return new Case(
                named(name),
                arguments(a),
                truth::logDensity,
                truth::cumulativeProbability,
                truth.getMean(),
                truth.getVariance(),
                true);
    }

    private static Case of(String name, DiscreteDistribution truth, double... a) {
        return new Case(
                named(name),
                arguments(a),
                y -> truth.logProbability((int) y),
                y -> truth.cumulativeProbability((int) Math.ceil(y) - 1),
                truth.getMean(),
                truth.getVariance(),
                a.length == 1);
    }

    /** A distribution of counts, from its probabilities up to 2,000. */
    private static Case counts(Distribution family, IntToDoubleFunction mass, double... a) {
        double[] masses = IntStream.range(0, 2000).mapToDouble(mass).toArray();
        double mean = IntStream.range(0, masses.length)
                .mapToDouble(k -> k * masses[k])
                .sum();
        double variance = IntStream.range(0, masses.length)
                .mapToDouble(k -> (k - mean) * (k - mean) * masses[k])
                .sum();
        return new Case(
                family,
                arguments(a),
                y -> Math.log(masses[(int) y]),
                y -> Arrays.stream(masses, 0, (int) Math.max(0, Math.ceil(y))).sum(),
                mean,
                variance,
                false);
    }

    private static Case betaBinomial(int n, double p, double size) {
        return counts(
                named("betabinomial"),
                k -> k > n
                        ? 0
                        : Math.exp(LogBeta.value(k + p * size, n - k + (1 - p) * size)
                                        - LogBeta.value(p * size, (1 - p) * size)
                                        - LogBeta.value(k + 1, n - k + 1))
                                / (n + 1),
                n,
                p,
                size);
    }

    private static Case rounded(String name, ContinuousDistribution truth, double... a) {
        return counts(
                new Rounded(named(name)),
                k -> k == 0 ? truth.cumulativeProbability(0.5) : truth.probability(k - 0.5, k + 0.5),
                a);
    }

    private static Case student(double df, double centre, double scale) {
        TDistribution t = TDistribution.of(df);
        return new Case(
                named("student"),
                arguments(df, centre, scale),
                y -> t.logDensity((y - centre) / scale) - Math.log(scale),
                y -> t.cumulativeProbability((y - centre) / scale),
                centre,
                scale * scale * t.getVariance(),
                true);
    }

    private static Case inflated(double p, Case inner) {
        boolean count = inner.family.support() == Support.COUNT;
        double[] a = arguments(
                DoubleStream.concat(DoubleStream.of(p), Arrays.stream(inner.a).skip(AT))
                        .toArray());
        return new Case(
                new ZeroInflated(inner.family),
                a,
                y -> Math.log((y == 0 ? p : 0)
                        + (y == 0 && !count ? 0 : (1 - p) * Math.exp(inner.logDensity.applyAsDouble(y)))),
                y -> (y > 0 ? p : 0) + (1 - p) * inner.below.applyAsDouble(y),
                (1 - p) * inner.mean,
                (1 - p) * (inner.variance + inner.mean * inner.mean) - Math.pow((1 - p) * inner.mean, 2),
                !count);
    }

    static List<Case> cases() {
        return List.of(
                betaBinomial(60, 0.3, 10),
                betaBinomial(1000, 0.6, 200),
                student(4.5, 10, 2),
                student(30, -1, 0.1),
                rounded("normal", NormalDistribution.of(30, 2), 30, 2),
                rounded("lognormal", LogNormalDistribution.of(Math.log(40), 0.2), 40, 0.2),
                rounded("gamma", GammaDistribution.of(20, 2), 20, 0.5),
                inflated(0.2, of("negbin", PascalDistribution.of(3, 3 / 9.65), 6.65, 3)),
                inflated(0.3, of("gamma", GammaDistribution.of(3, 0.5), 3, 2)),
                inflated(0.3, of("normal", NormalDistribution.of(1, 2), 1, 2)),
                of("poisson", PoissonDistribution.of(0.7), 0.7),
                of("poisson", PoissonDistribution.of(400), 400),
                of("negbin", PascalDistribution.of(3, 3 / 9.65), 6.65, 3),
                of("negbin", PascalDistribution.of(40, 40 / 340.0), 300, 40),
                of("binomial", BinomialDistribution.of(600, 0.3), 600, 0.3),
                of("normal", NormalDistribution.of(-3, 2), -3, 2),
                of("lognormal", LogNormalDistribution.of(Math.log(3), 0.4), 3, 0.4),
                of("uniform", UniformContinuousDistribution.of(-1, 4), -1, 4),
                of("exponential", ExponentialDistribution.of(0.25), 4),
                of("gamma", GammaDistribution.of(0.8, 0.5), 0.8, 2),
                of("gamma", GammaDistribution.of(5000, 0.1), 5000, 10),
                of("beta", BetaDistribution.of(2, 6.5), 2, 6.5));
    }

    @Test
    void everyDistributionHasACase() {
        assertTrue(cases().stream().map(Case::family).toList().containsAll(Distributions.ALL));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void densitiesAndDistributionFunctionsAreTheTrueOnes(Case one) {
        assertNull(one.family.fault(one.a, AT));
        double sd = Math.sqrt(one.variance);
        double[] far = {Math.rint(one.mean - 6 * sd), Math.rint(one.mean + 7 * sd), 0};
        for (double y : DoubleStream.concat(Arrays.stream(one.draws(30)), Arrays.stream(far))
                .toArray()) {
            if (one.family.support().contains(y)) {
                assertEquals(one.logDensity.applyAsDouble(y), one.family.logDensity(y, one.a, AT), 1e-9, "at " + y);
            }
            assertEquals(Math.log(one.below.applyAsDouble(y)), one.family.logBelow(y, one.a, AT), 1e-9, "below " + y);
            assertEquals(
                    1 - one.below.applyAsDouble(y), Math.exp(one.family.logAtLeast(y, one.a, AT)), 1e-9, "from " + y);
        }
        assertEquals(0, one.family.logBelow(1e12, one.a, AT), 1e-11);
    }

    /** Each of the comparisons allows 5 standard errors: a false alarm is rarer than 1 in 10^4 in all. */
    @ParameterizedTest
    @MethodSource("cases")
    void drawsAndMomentsAreTheTrueOnes(Case one) {
        assertEquals(one.mean, one.family.mean(one.a, AT), 1e-9 * Math.abs(one.mean));
        assertEquals(one.variance, one.family.variance(one.a, AT), 1e-9 * one.variance);
        double[] draws = one.draws(DRAWS);
        assertTrue(Arrays.stream(draws).allMatch(one.family.support()::contains));
        for (int z = -1; z <= 2; z++) {
            double limit = one.mean + z * Math.sqrt(one.variance);
            double share = one.below.applyAsDouble(limit);
            assertEquals(
                    share,
                    Arrays.stream(draws).filter(y -> y < limit).count() / (double) DRAWS,
                    5 * Math.sqrt(share * (1 - share) / DRAWS));
        }
        List<Expr> args = Arrays.stream(one.a).skip(AT).mapToObj(Expr::number).toList();
        assertEquals(one.family.centre(one.a, AT), one.family.centre(args).evaluate(new double[0]), 1e-12);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void gradientsAreTheSlopes(Case one) {
        int arity = one.family.arity();
        for (double y : one.draws(20)) {
            double[] gradient = new double[arity + 1];
            Arrays.fill(gradient, Double.NaN);
            one.family.gradient(y, one.a, AT, gradient);
            for (int i = 0; i < arity; i++) {
                double h = 1e-6 * one.a[AT + i];
                double slope =
                        (one.family.logDensity(y, one.moved(i, h), AT) - one.family.logDensity(y, one.moved(i, -h), AT))
                                / (2 * h);
                assertEquals(slope, gradient[i], 1e-6 * (1 + Math.abs(slope)), "by argument " + i + " at " + y);
            }
            double[] censored = new double[arity];
            one.family.logBelowGradient(y + 1, one.a, AT, censored);
            double h = 1e-6 * one.a[arity];
            double rise = one.family.logBelow(y + 1, one.moved(arity - 1, h), AT)
                    - one.family.logBelow(y + 1, one.moved(arity - 1, -h), AT);
            assertEquals(rise / (2 * h), censored[arity - 1], 1e-5 * (1 + Math.abs(rise / h)), "censored at " + y);
            double slope = one.family.support() == Support.COUNT || y == 0
                    ? 0
                    : (one.logDensity.applyAsDouble(y * (1 + 1e-6)) - one.logDensity.applyAsDouble(y * (1 - 1e-6)))
                            / (2e-6 * y);
            assertEquals(slope, gradient[arity], 1e-5 * (1 + Math.abs(slope)), "by the datum " + y);
        }
    }

    /** Fisher's information is the mean square of the score, which 20,000 draws give to within 3%. 15% is allowed. */
    @ParameterizedTest
    @MethodSource("cases")
    void informationIsTheVarianceOfTheScore(Case one) {
        int arity = one.family.arity();
        double[] draws = one.draws(DRAWS);
        // Each argument alone, and then all of them at once. A uniform distribution's ends have no score.
        for (int moved = 0; moved <= arity && !(one.family instanceof Uniform); moved++) {
            double[] to = one.a.clone();
            for (int i = 0; i < arity; i++) {
                to[AT + i] *= moved == i || moved == arity ? 1 + 1e-6 * (i + 1) : 1;
            }
            double fisher = Arrays.stream(draws)
                            .map(y ->
                                    Math.pow(one.family.logDensity(y, to, AT) - one.family.logDensity(y, one.a, AT), 2))
                            .sum()
                    / DRAWS;
            double[] components = new double[AT + arity];
            one.family.information(one.a, to, AT, components);
            double stated = Arrays.stream(components).map(x -> x * x).sum();
            assertEquals(0, Math.log(stated / fisher), one.exactInformation ? 0.15 : 0.7, "moving " + moved);
        }
    }

    @Test
    void countsTakeArgumentsThatAreNotWhole() {
        for (int y : new int[] {0, 1, 7, 40, 511}) {
            double size = 0.37;
            double ways = logGamma(y + size) - logGamma(size) - logGamma(y + 1);
            assertEquals(
                    ways + size * Math.log(size / (size + 5)) + y * Math.log(5 / (size + 5)),
                    named("negbin").logDensity(y, arguments(5, size), AT),
                    1e-10);
            for (double endless : new double[] {1e18, Double.POSITIVE_INFINITY}) {
                assertEquals(
                        PoissonDistribution.of(6.65).logProbability(y),
                        named("negbin").logDensity(y, arguments(6.65, endless), AT),
                        1e-9);
            }
        }
        Distribution binomial = named("binomial");
        assertEquals(
                Math.log(4.5 * 3.5 / 2 * 0.09 * Math.pow(0.7, 2.5)),
                binomial.logDensity(2, arguments(4.5, 0.3), AT),
                1e-12);
        assertEquals(4.5 * Math.log(0.7), binomial.logDensity(0, arguments(4.5, 0.3), AT), 1e-12);
        assertEquals(Double.NEGATIVE_INFINITY, binomial.logDensity(5, arguments(4.5, 0.3), AT));
        assertEquals(5 * Math.log(0.3), binomial.logDensity(5, arguments(5 - 1e-12, 0.3), AT), 1e-12);
    }

    /** With no spread, all of a distribution is at one value, as when a population has died out. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson     | 0          | 0
            negbin      | 0 2        | 0
            binomial    | 0 0.3      | 0
            binomial    | 4 1        | 4
            normal      | 4 0        | 4
            lognormal   | 4 0        | 4
            uniform     | 4 4        | 4
            student     | 3 4 0      | 4
            betabinomial | 4 1 2     | 4
            betabinomial | 4 0 2     | 0
            betabinomial | 0 0.3 2   | 0
            exponential | Infinity   | 0
            gamma       | 0 2        | 0
            gamma       | 2 Infinity | 0
            beta        | 0 2        | 0
            beta        | 2 0        | 1
            """)
    void aDegenerateDistributionIsAPointMass(String name, String values, double point) {
        Distribution family = named(name);
        double[] a = parsed(values);
        assertNull(family.fault(a, AT));
        assertEquals(0, family.logDensity(point, a, AT), 0);
        assertEquals(Double.NEGATIVE_INFINITY, family.logDensity(point + 1, a, AT));
        assertEquals(Double.NEGATIVE_INFINITY, family.logBelow(point, a, AT));
        assertEquals(0, family.logBelow(point + 0.5, a, AT), 0);
        assertEquals(point, family.draw(new RandomStream(1, 1), a, AT), 0);
    }

    private static double[] parsed(String values) {
        return arguments(Arrays.stream(values.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson  | -1       | a mean of -1
            poisson  | Infinity | a mean of Infinity
            negbin   | 1 0      | a size of 0
            binomial | 1 1.5    | a probability of 1.5
            binomial | 1 -0.5   | a probability of -0.5
            normal   | NaN 1    | a mean of NaN
            normal   | 1 -2     | a spread of -2
            uniform  | 2 1      | a lower end of 2, above its upper end
            beta     | 0 0      | two shapes of 0
            """)
    void aBadArgumentIsNamed(String name, String values, String fault) {
        assertEquals(fault, named(name).fault(parsed(values), AT));
    }

    @Test
    void onlyNumericalErrorIsClamped() {
        assertEquals(0, Poisson.MEAN.clamped(-1e-9, 1e-8));
        assertEquals(-1e-7, Poisson.MEAN.clamped(-1e-7, 1e-8));
        assertEquals(1e-9, Poisson.MEAN.clamped(1e-9, 1e-8));
        assertEquals(-1e-9, named("normal").argument(0).clamped(-1e-9, 1e-8));
        assertEquals(1, Binomial.PROBABILITY.clamped(1 + 1e-9, 0));
        assertEquals(0, Binomial.PROBABILITY.clamped(-1e-9, 0));
        assertEquals(1.001, Binomial.PROBABILITY.clamped(1.001, 0));
    }

    /** A mixture's variance is the mean of the variances and the variance of the means; a failed particle is left out. */
    @Test
    void residualsAreInStandardDeviationsOfTheMixture() {
        double[][] mixture = {arguments(2), arguments(Double.NaN), arguments(6)};
        assertEquals((10 - 4) / Math.sqrt(4 + 4), named("poisson").residual(10, mixture, AT), 1e-12);
        assertEquals(Math.log(2) / 0.5, named("lognormal").residual(6, new double[][] {arguments(3, 0.5)}, AT), 1e-12);
        assertEquals(Double.NaN, named("poisson").residual(1, new double[][] {arguments(0)}, AT));
    }

    /** The chances here are far below the least double, or lost in the difference of two tails. */
    @Test
    void farTailsAndLimitsStayAccurate() {
        double z = 99.5;
        assertEquals(
                -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI)) - 1 / (z * z), rounded("normal", 110, 10, 1), 1e-6);
        assertEquals(
                -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI)) - 1 / (z * z), rounded("normal", 0, 100, 1), 1e-6);
        assertEquals(-999.5 + Math.log(1000.5 - 1001.5 / Math.E), rounded("gamma", 1000, 2, 1), 1e-5);
        assertEquals(-999.5 + Math.log(1 - 1 / Math.E), rounded("exponential", 1000, 1), 1e-9);
        assertEquals(NormalDistribution.of(5, 1e12).logDensity(7), rounded("normal", 7, 5, 1e12), 1e-9);
        assertEquals(
                Math.log(Math.atan(0.01 / (1e-4 + 49.5 * 50.5)) / Math.PI), rounded("student", 60, 1, 10, 0.01), 1e-8);
        assertEquals(rounded("normal", 60, 10, 1), rounded("student", 60, 1e8, 10, 1), 0.03);
        assertEquals(Math.log(0.25 / 2), rounded("uniform", 3, 0.75, 2.75), 1e-12);
        assertEquals(0, rounded("normal", 3, 3.4, 0), 0);
        assertEquals(Double.NEGATIVE_INFINITY, rounded("normal", 4, 3.4, 0));
        assertEquals(
                500 * Math.log(0.5) - 0.5 - logGamma(501) + Math.log1p(0.5 / 501),
                named("gamma").logBelow(0.5, arguments(500, 1), AT),
                1e-5);
        for (double endless : new double[] {1e15, Double.POSITIVE_INFINITY}) {
            assertEquals(
                    NormalDistribution.of(1, 2).logDensity(4),
                    named("student").logDensity(4, arguments(endless, 1, 2), AT),
                    1e-12);
            assertEquals(
                    BinomialDistribution.of(50, 0.3).logProbability(9),
                    named("betabinomial").logDensity(9, arguments(50, 0.3, endless), AT),
                    1e-11);
        }
        assertEquals(Math.log(0.3), named("betabinomial").logDensity(50, arguments(50, 0.3, 1e-12), AT), 1e-9);
        assertEquals(-Math.log(1e9 + 1), named("betabinomial").logDensity(123, arguments(1e9, 0.5, 2), AT), 1e-9);
    }

    private static double rounded(String name, double y, double... a) {
        return new Rounded(named(name)).logDensity(y, arguments(a), AT);
    }

    @Test
    void heavyTailsAndRoundingHaveQuantileResiduals() {
        double y = 1 + 2 * TDistribution.of(1.5).inverseCumulativeProbability(0.975);
        assertEquals(
                1.959964,
                named("student").residual(y, new double[][] {arguments(1.5, 1, 2), arguments(Double.NaN, 1, 2)}, AT),
                1e-6);
        assertEquals(-1.5, new Rounded(named("normal")).residual(850, new double[][] {arguments(1000, 100)}, AT), 1e-4);
        assertEquals(0, new Rounded(named("normal")).residual(0, new double[][] {arguments(0, 1e-9)}, AT), 1e-9);
    }

    @Test
    void aFormulaIsSplitIntoArgumentsAndDifferentiated() {
        Expr y = Expr.let("y", Expr.number(Double.NaN));
        Expr mean = Expr.state(3);
        Expr formula = Operator.SUB.of(
                Operator.SUB.of(Operator.MUL.of(y, Operator.LOG.of(mean)), mean),
                Operator.LGAMMA.of(Operator.ADD.of(y, Expr.ONE)));
        List<Expr> args = new ArrayList<>();
        CustomDensity density = Objects.requireNonNull(CustomDensity.of(formula, y, args));
        double[] a = arguments(args.stream()
                .mapToDouble(arg -> arg.evaluate(0, new double[] {0, 0, 0, 4}, new double[0]))
                .toArray());
        assertEquals(PoissonDistribution.of(4).logProbability(7), density.logDensity(7, a, AT), 1e-13);
        assertEquals(logGamma(8), density.datumTerm(7), 1e-13);
        double[] gradient = new double[3];
        density.gradient(7, a, AT, gradient);
        assertArrayEquals(new double[] {7, -1, Math.log(4) - org.hipparchus.special.Gamma.digamma(8)}, gradient, 1e-7);
    }
}
