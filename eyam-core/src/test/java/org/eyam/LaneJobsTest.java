package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.Supplier;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sweeps, filters and warnings give the same bits in vector lanes as without. */
class LaneJobsTest {
    private static final Data FLU = Data.at(1, 2, 3.1, 5, 8).with("in_bed", 3, 8, 28, 221, 235);

    private static void assertSameEitherWay(Supplier<Object> job) {
        assertEquals(Jobs.withVectors(false, job), Jobs.withVectors(true, job));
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
    @EnumSource(names = {"CHAIN_BINOMIAL", "EULER_BINOMIAL"})
    void aParticleFilter(Method method) {
        assertSameEitherWay(
                () -> Score.of(Jobs.builtIn("flu-1978").method(method).dt(0.25))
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
