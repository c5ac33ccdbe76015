package org.eyam.internal.fit;

import static org.eyam.internal.fit.Cases.ARRIVALS;
import static org.eyam.internal.fit.Cases.FLU;
import static org.eyam.internal.fit.Cases.assertNear;
import static org.eyam.internal.fit.Cases.assertRefused;
import static org.eyam.internal.fit.Cases.assertWarns;
import static org.eyam.internal.fit.Cases.by;
import static org.eyam.internal.fit.Cases.estimates;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

class CurveFitTest {
    private static final String DECAY = "state X = 100\nX -> @ k * X\n";
    private static final Data HALVING = Data.at(1, 2, 3, 4, 5, 6).with("y", 61, 37, 22, 14, 8, 5);

    private static Report fit(String text, Data data, String... names) {
        return Fit.of(by(Method.ODE, text)).data(data).estimate(names).run();
    }

    @Test
    void theBoardingSchoolAgreesWithSciPy() {
        Model afar = Model.load("flu-1978").with("beta", 0.009).with("gamma", 0.06);
        Fit fit = Fit.of(afar).data(FLU).estimate("beta", "gamma");
        Report squares = fit.by(Fit.Criterion.SQUARES).run();
        assertNear(new double[] {0.0021823275, 0.44760993}, estimates(squares, "estimate"), 1e-5);
        assertEquals(4091.97978, squares.number("sse"), 0.01);
        Report report = fit.run();
        assertNear(new double[] {0.0022125996, 0.4796745947}, estimates(report, "estimate"), 1e-5);
        assertEquals(0.4584643, estimates(report, "lower")[1], 1e-5);
        assertEquals(0.5018405, estimates(report, "upper")[1], 1e-5);
        assertEquals(4 + 2 * 75.59947527, report.number("aic"), 1e-4);
        assertEquals(true, report.values().get("converged"));
        assertEquals(estimates(report, "estimate")[0], fit.model(report).value("beta"));
        assertWarns(report, "poor fit", "negbin");
    }

    /** A straight line's least squares, errors and t intervals have closed forms. */
    @Test
    void aLineMatchesTheTextbook() {
        Report report = fit(
                "param b = 0\nstate X = 1\ndX/dt = b\nobserve y = X",
                Data.at(0, 1, 2, 3, 4).with("y", 10, 7, 7, 3, 3),
                "X",
                "b");
        double[] se = {Math.sqrt(1.2 * 0.6), Math.sqrt(1.2 / 10)};
        assertNear(new double[] {9.6, -1.8}, estimates(report, "estimate"), 1e-5);
        assertNear(se, estimates(report, "se"), 1e-4);
        assertNear(new double[] {9.6 + 3.182446 * se[0], -1.8 + 3.182446 * se[1]}, estimates(report, "upper"), 1e-4);
        assertEquals("squares", report.values().get("by"));
    }

    @Test
    void aSpreadIsEstimatedWithItsMean() {
        Report report = fit(
                "param s = 50\nstate X = 1\nobserve y ~ normal(X, s)",
                Data.at(1, 2, 3, 4).with("y", 2, 4, 6, 8),
                "X",
                "s");
        assertNear(new double[] {5, Math.sqrt(5)}, estimates(report, "estimate"), 1e-4);
        assertNear(new double[] {Math.sqrt(5.0 / 4), Math.sqrt(5.0 / 8)}, estimates(report, "se"), 1e-3);
    }

    @Test
    void anEmptyCellClosesItsWindow() {
        Data data = Data.at(1, 2, 3, 4).with("y", 0, Double.NaN, 0, 1);
        Report report = fit("param r = 5\n" + ARRIVALS + "observe y ~ poisson(count(arrive))", data, "r");
        assertNear(new double[] {1 / 3.0}, estimates(report, "estimate"), 1e-4);
    }

    @Test
    void aPerfectFitConverges() {
        Data exact = Data.at(1, 2, 3).with("X", 100 * Math.exp(-0.5), 100 * Math.exp(-1), 100 * Math.exp(-1.5));
        Report report = fit("param k = 3\n" + DECAY, exact, "k");
        assertNear(new double[] {0.5}, estimates(report, "estimate"), 1e-6);
        assertEquals(List.of(), report.warnings());
    }

    @Test
    void aFailedRunIsOnlyABadPoint() {
        Data data = Data.at(1, 2, 3, 4).with("X", 1 / 0.8, 1 / 0.6, 1 / 0.4, 1 / 0.2);
        Report report = fit("param a = 2 in 0.01 .. 5\nstate X = 1\ndX/dt = a * X^2", data, "a");
        assertNear(new double[] {0.2}, estimates(report, "estimate"), 1e-5);
    }

    @Test
    void severalStartsFindAnOscillationsFrequency() {
        double[] times = IntStream.range(1, 30).mapToDouble(k -> k * 0.3).toArray();
        Data data = Data.at(times)
                .with("X", Arrays.stream(times).map(t -> Math.sin(3 * t)).toArray());
        Report report = fit("param w = 0.7 in 0.5 .. 6\nstate X = 0\ndX/dt = w * cos(w * t)", data, "w");
        assertNear(new double[] {3}, estimates(report, "estimate"), 1e-5);
    }

    /** The first column fixes a + b to six digits, which on the logarithmic scales of the search is a long, curved valley. */
    @Test
    void aNarrowValleyIsFollowedToItsEndAmongManyUnknowns() {
        String text = """
                param a = 0.001 in 1e-4 .. 10
                param b = 2.999 in 1e-4 .. 10
                dim k = 1 .. 10
                param c[k] = 1 in 0.1 .. 10
                state X = 0
                observe total ~ normal(a + b, 1e-6)
                observe one ~ normal(a, 0.1)
                observe each ~ normal(interpolate(c, 0.5, 10.5, step), 1)
                """;
        double[] times = IntStream.rangeClosed(1, 10).asDoubleStream().toArray();
        Data data = Data.at(times)
                .with("total", Arrays.stream(times).map(t -> 3).toArray())
                .with("one", Arrays.stream(times).map(t -> 2.5).toArray())
                .with("each", Arrays.stream(times).map(t -> 2).toArray());
        Report report = Fit.of(Model.parse(text))
                .data(data)
                .estimate("a", "b", "c")
                .starts(1)
                .intervals(Fit.Intervals.NONE)
                .run();
        assertNear(new double[] {2.5, 0.5}, Arrays.copyOf(estimates(report, "estimate"), 2), 1e-3);
    }

    @Test
    void boundsAndStartsBeyondThemAreReported() {
        Report report = fit("param k = 7 in 0.6 .. 2\n" + DECAY + "observe y ~ poisson(X)", HALVING, "k");
        assertEquals(0.6, estimates(report, "estimate")[0]);
        assertEquals(0.6, estimates(report, "lower")[0]);
        assertWarns(report, "`k` is 7", "outside its range");
        assertWarns(report, "`k`", "lower bound");
    }

    @Test
    void aRangeMayEndAtAnotherUnknown() {
        String text =
                "param a = 1 in 0 .. 9\nparam b = 2 in a .. 9\nstate X = 0\nobserve y ~ normal(a, 1)\nobserve z ~ normal(b, 1)";
        Report report = fit(text, Data.at(1).with("y", 0.2).with("z", 0.5), "a", "b");
        assertNear(new double[] {0.2, 0.5}, estimates(report, "estimate"), 1e-3);
    }

    @Test
    void whatTheDataCannotTellIsReported() {
        String text =
                "param a = 1 in 0.1 .. 9\nparam b = 1 in 0.1 .. 9\nparam k = a * b\nparam idle = 1\nparam size = 5\n";
        Report report = fit(text + DECAY + "observe y ~ negbin(X, size)", HALVING, "a", "b", "idle", "size");
        assertWarns(report, "cannot tell `a` and `b` apart");
        assertWarns(report, "`idle`", "too little");
        assertWarns(report, "`size` from above");
        assertEquals(Double.NaN, estimates(report, "se")[0]);
        assertEquals(Double.POSITIVE_INFINITY, estimates(report, "upper")[3]);
        assertEquals(0.5, estimates(report, "estimate")[0] * estimates(report, "estimate")[1], 0.01);
    }

    @Test
    void aWallOfImpossibleDataIsFollowed() {
        Report report = fit(
                "state X = 1\nobserve y ~ binomial(X, 0.95)", Data.at(1, 2, 3).with("y", 20, 17, 17), "X");
        assertEquals(20, estimates(report, "estimate")[0], 1e-3);
        assertWarns(report, "`X`", "impossible");
    }

    @Test
    void hopelessRequestsAreRefused() {
        String none = "param k = 1\nstate X = 0\nX -> @ k * X\nobserve y ~ poisson(X)";
        assertRefused(() -> fit(none, HALVING, "k"), "`y` is 61", "time 1");
        assertRefused(() -> fit(none, HALVING), "--estimate k");
        assertRefused(() -> fit("param n = 2\ndim d = 1 .. n\nstate X[d] = 1", HALVING, "n"), "`n`", "shape");
        assertRefused(Fit.of(Model.load("flu-1978")).data(FLU).estimate("beta").forecast(7)::run, "--forecast +7");
    }

    /** With a flat prior on its logarithm the rate is gamma(20, 4): mean 5, and variance 5 + 1.25. Limits of 5 errors. */
    @Test
    void aForecastHoldsTheNoiseOfEstimateAndObservation() {
        Report report = Fit.of(by(Method.ODE, "param r = 1\n" + ARRIVALS + "observe y ~ poisson(count(arrive))"))
                .data(Data.at(1, 2, 3, 4).with("y", 3, 7, 4, 6))
                .estimate("r")
                .forecastAhead(2)
                .run();
        assertArrayEquals(new double[] {5, 6}, report.table("forecast").numbers("time"));
        assertArrayEquals(new double[] {5, 5}, report.table("forecast").numbers("mean"), 0.3);
        assertArrayEquals(new double[] {2.5, 2.5}, report.table("forecast").numbers("sd"), 0.18);
        assertEquals(1L, report.provenance().get("seed"));
    }
}
