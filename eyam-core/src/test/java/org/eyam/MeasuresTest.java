package org.eyam;

import static org.eyam.Jobs.assertNear;
import static org.eyam.Jobs.builtIn;
import static org.eyam.Jobs.measure;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
    @ParameterizedTest
    @CsvSource({
        "max(I), 292.78451038",
        "time_of_max(I), 6.36759437",
        "first_time(I>100), 3.99326217",
        "first_time(I==100), 3.99326217",
        "time_in(I>100), 6.4528621",
        "total(infection), 739.9064272262",
        "min(S), 22.0935727738",
        "final(I), 25.6281785274"
    })
    void theWholePathIsSeenWhateverTheRows(String measure, double wanted) {
        assertNear(wanted, measure(builtIn("flu-1978").every(14), measure), 1e-6);
    }

    @Test
    void averagesAreOverTime() {
        assertNear(
                (1 - Math.exp(-4)) / 4, measure(Jobs.of("state X = 1; X -> @ X").times(4), "average(X)"), 1e-7);
        for (Method method : Method.values()) {
            Simulation job =
                    Jobs.by(Jobs.of("state X = 2; at 30: X = 6"), method, 0.7).times(40);
            assertNear(3, measure(job, "average(X)"), 1e-12);
            assertNear((2 + 4 * Math.cos(30) - 6 * Math.cos(40)) / 40, measure(job, "average(X * sin(t))"), 1e-8);
            assertNear(5, measure(job, "time_in(X > 3 and t < 35)"), 1e-12);
            assertNear(30, measure(job, "time_of_max(X)"), 1e-12);
            assertNear(12.5, measure(job, "first_time(t == 12.5)"), 1e-12);
        }
    }

    /** The false-alarm rate of each check is 6e-7. */
    @Test
    void exactRunsHaveTheMeasuresOfTheirChain() {
        Table peak = builtIn("sir")
                .method(Method.SSA)
                .times(500)
                .runs(40_000)
                .measure("first_time(I>=30)", "max(I)")
                .run()
                .table("measures");
        assertEquals(0.26719781, peak.numbers("defined")[0], 0.011);
        Simulation death =
                Jobs.of("state X = 3; X -> @ X").method(Method.SSA).times(100).runs(40_000);
        assertEquals(1 + 1 / 2.0 + 1 / 3.0, measure(death, "first_time(X == 0)"), 0.03);
        assertEquals(1 / 2.0 + 1 / 3.0, measure(death, "time_in(X > 1)"), 0.016);
        assertEquals(0.03, measure(death, "average(X)"), 0.00044);
    }

    @Test
    void aMeasureThatNoRunHasIsUndefined() {
        Table table = builtIn("sir")
                .measure("first_time(I > 1000)", "max(0 / (S > 50) / 0 * 0)")
                .run()
                .table("measures");
        assertArrayEquals(new double[] {Double.NaN, Double.NaN}, table.numbers("mean"));
        assertArrayEquals(new double[] {0, 0}, table.numbers("defined"));
    }

    @Test
    void smoothingIsCentred() {
        Simulation job = Jobs.of("state X = 0").until(4).every(1).show("t^2");
        assertArrayEquals(new double[] {0, 5 / 3.0, 14 / 3.0, 29 / 3.0, 16}, Jobs.path(job.smooth(3), "t^2"), 1e-12);
        assertArrayEquals(new double[] {0, 1.5, 4.5, 9.5, 16}, Jobs.path(job.smooth(2), "t^2"), 1e-12);
    }
}
