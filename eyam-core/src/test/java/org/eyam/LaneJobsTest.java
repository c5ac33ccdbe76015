package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.Supplier;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sweeps, filters and warnings give the same bits in vector lanes and in fused loops as without. */
class LaneJobsTest {
    private static final Data FLU = Data.at(1, 2, 3.1, 5, 8).with("in_bed", 3, 8, 28, 221, 235);

    private static void assertSameEitherWay(Supplier<Object> job) {
        Object plain = Jobs.withVectors(false, job);
        assertEquals(plain, Jobs.withVectors(true, job));
        assertEquals(plain, Jobs.withCode(false, true, job));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5 * (1 + 0.2 * sin(t)) * S * I / 400",
                "S * I / 400 * (0.6 - 0.3 * cos(t) * I / (I + 9))",
                "(sin(t) * (I - 30) / 40)^2 + 0.3 * I",
                "0.5 * I + (I - 20) * sin(3 * t) * cos(t) / -50 + 0.4",
                "S * I / (500 + I * t) + -(S * t) / (-300 - t)",
                "min(5 + 9 * t, S / 9) + exp(-I * t / 100)",
                "if(t < 4.5, 0.6 * I * (1 + t / 9), if(I == 3, t, 0.2 * I))",
                "if(I > 10 * t, I * t / 5, I)",
                "sqrt(I * (1 + t))"
            })
    void ratesThatChangeSmoothlyInTime(String rate) {
        assertSameEitherWay(() -> Jobs.rows(Jobs.of("state S = 400; state I = 10; state R = 0; I -> R @ 0.25 * I;"
                        + " at 6: I = I + 5; S -> I @ " + rate)
                .method(Method.SSA)
                .runs(300)
                .until(10)
                .every(0.25)
                .threads(1)
                .run()));
    }

    @Test
    void aSweep() {
        assertSameEitherWay(() -> Jobs.rows(Sweep.of(Jobs.builtIn("flu-1978").threads(1))
                .vary("beta", 0.001, 0.003, 30)
                .vary("I", 0, 5, 20)
                .score(FLU)));
        assertSameEitherWay(() -> {
            Report report = Sweep.of(Jobs.of("param k = 1; state X = 5; X -> @ k")
                            .until(2)
                            .measure("final(X * k)")
                            .threads(1))
                    .vary("k", 0, 3, 600)
                    .run();
            return List.of(Jobs.rows(report), report.warnings());
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomModelsWithEventsAndMeasures(boolean large) {
        for (long seed = 0; seed < 40; seed++) {
            String text = (seed % 2 == 0 ? RandomModels.text(seed) : RandomModels.eventful(seed))
                    + "stop when A + B > 70\n" + (large ? RejectionSamplingTest.IDLE : "");
            assertSameEitherWay(() -> Jobs.rows(Jobs.of(text)
                    .method(Method.SSA)
                    .runs(30)
                    .every(0.7)
                    .threads(1)
                    .measure("max(A + B)", "time_of_max(B)", "average(A / (1 + B))", "first_time(B > 9 and t > 1)")
                    .run()));
        }
    }

    @Test
    void aParticleFilter() {
        assertSameEitherWay(() -> Score.of(Jobs.builtIn("flu-1978").method(Method.SSA))
                .data(FLU)
                .likelihood(Score.Likelihood.PARTICLE)
                .particles(700)
                .logLikelihood());
    }

    @Test
    void cappedChancesAndBreaks() {
        assertSameEitherWay(() -> {
            String text =
                    "state S = 762; state I = 1; S -> I @ if(t < 6.5, 0.0026, 0.004) * S * I; I -> @ 0.44 * I; -> S @ 2";
            Report report = Jobs.of(text)
                    .method(Method.CHAIN_BINOMIAL)
                    .dt(1)
                    .runs(1500)
                    .until(12)
                    .every(2.5)
                    .threads(1)
                    .run();
            assertEquals(1, report.warnings().size());
            return List.of(Jobs.rows(report), report.warnings());
        });
    }
}
