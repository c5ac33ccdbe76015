package org.eyam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.eyam.internal.compile.VectorSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold of every model, tried on seeded random ones. */
class SimulationPropertiesTest {
    private static final int MODELS = 25;

    private static Simulation job(String text, Method method) {
        return Jobs.by(Simulation.of(Model.parse(text)).seed(7), method, method == Method.DTMC ? 0.001 : 0.0625);
    }

    private static List<String> mixed(int count) {
        return LongStream.range(0, count)
                .mapToObj(seed -> seed % 2 == 0 ? RandomModels.text(seed) : RandomModels.eventful(seed))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void conservedTotalsStay(Method method) {
        for (long seed = 0; seed < MODELS; seed++) {
            double[] totals = Jobs.path(job(RandomModels.closed(seed), method).show("N"), "N");
            for (double total : totals) {
                assertEquals(totals[0], total, 1e-9, "model " + seed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "DTMC", "CHAIN_BINOMIAL", "EULER_BINOMIAL", "TAU", "SDE", "HYBRID"})
    void countsAreWholeAndNeverNegative(Method method) {
        for (String text : mixed(MODELS)) {
            for (List<Object> row : job(text, method).runs(3).paths().run().table("paths")) {
                for (Object cell : row.subList(2, row.size())) {
                    double count = (Double) cell;
                    assertTrue(
                            count >= 0 && (method == Method.SDE || count == Math.rint(count)),
                            () -> row + " of\n" + text);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theRowsAskedForNeverChangeARun(Method method) {
        List<String> texts = new ArrayList<>(mixed(MODELS));
        texts.add(Model.load("sir").with("S", 300).with("I", 200).text());
        if (method != Method.DTMC) {
            texts.add(Model.load("sir").with("S", 1e4).with("I", 3000).text());
        }
        for (String text : texts) {
            List<List<Object>> fine =
                    Jobs.rows(job(text, method).until(5).every(0.05).run());
            List<List<Object>> few =
                    Jobs.rows(job(text, method).times(0.35, 3.1).run());
            assertEquals(List.of(fine.get(7), fine.get(62)), few, text);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ODE", "SSA", "EULER_BINOMIAL"})
    void aPrintedModelRunsTheSame(Method method) {
        for (String text : mixed(MODELS)) {
            String printed = Model.parse(text).parsed().flatText();
            assertEquals(
                    Jobs.rows(job(text, method).run()),
                    Jobs.rows(job(printed, method).run()),
                    text);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "CHAIN_BINOMIAL", "EULER_BINOMIAL"})
    void lanesGiveTheScalarBits(Method method) {
        assertTrue(VectorSupport.available(), "the tests need the vector module");
        for (String text : mixed(method == Method.SSA ? 16 : 8)) {
            Supplier<List<List<Object>>> rows = () -> Jobs.rows(job(text, method)
                    .runs(80)
                    .every(1)
                    .threads(1)
                    .show("A", "count(r0)")
                    .measure(
                            method == Method.SSA
                                    ? new String[] {
                                        "time_of_max(B)",
                                        "min(mix)",
                                        "average(N)",
                                        "first_time(A < 5)",
                                        "time_in(B > 9 and t < 3)"
                                    }
                                    : new String[] {"final(B)", "total(r1)"})
                    .run());
            assertEquals(Jobs.withVectors(false, rows), Jobs.withVectors(true, rows), text);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SSA", "CHAIN_BINOMIAL", "SDE"})
    void threadsChangeNothing(Method method) {
        Simulation job = job(RandomModels.eventful(3), method)
                .runs(300)
                .every(1)
                .show("A / 7", "B")
                .measure("average(N)");
        assertEquals(Jobs.rows(job.threads(1).run()), Jobs.rows(job.threads(5).run()));
        assertNotEquals(Jobs.rows(job.run()), Jobs.rows(job.seed(8).run()));
    }

    @ParameterizedTest
    @EnumSource
    void aRunIsTheSameAloneAndAmongOthers(Method method) {
        for (String text : mixed(6)) {
            Simulation job = job(text, method).every(1).threads(1);
            double[] among = job.runs(7).paths().run().table("paths").numbers("B");
            assertArrayEquals(Arrays.copyOfRange(among, 36, 42), Jobs.path(job.firstRun(7), "B"), text);
        }
    }
}
