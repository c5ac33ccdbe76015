package org.eyam.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs of known speed, on a clock that the test moves. */
class TimeLeftTest {
    private double now;
    private final TimeLeft left = new TimeLeft(() -> Math.round(now * 1e9));

    private TimeLeft.Status at(double time, String task, long done, long total) {
        now = time;
        left.update(task, done, total);
        return left.status();
    }

    @Test
    void aLongJobSaysSoAfterTwoSecondsAndOnlyOnce() {
        left.suggest("use fewer --runs");
        for (int k = 1; k < 20; k++) {
            assertNull(at(k / 10.0, "runs", 100 * k, 602_000).notice());
        }
        TimeLeft.Status status = at(2, "runs", 2000, 602_000);
        assertEquals(600, status.seconds(), 1e-6);
        assertEquals("about 10 min left", status.left());
        assertEquals("this job will take about 10 min; for a quicker answer, use fewer --runs", status.notice());
        assertEquals(status.notice(), at(300, "runs", 300_000, 602_000).notice());
    }

    @Test
    void aSlowStartIsForgotten() {
        at(1, "runs", 10, 100_000);
        for (int k = 11; k < 50; k++) {
            assertNull(at(k / 10.0, "runs", 100 * (k - 10), 100_000).notice());
        }
        assertEquals(96, at(5, "runs", 4000, 100_000).seconds(), 1e-6);
    }

    @Test
    void theNoticeWaitsUntilTheSpeedHasSettled() {
        double done = 0;
        TimeLeft.Status status = left.status();
        for (int k = 1; status.notice() == null; k++) {
            // It is ten times as quick each second, up to a million a second at time 4.
            done += Math.pow(10, 1 + Math.min(4, k / 10.0));
            status = at(k / 10.0, "runs", (long) done, 36_000_000_000L);
        }
        assertEquals(36_000, status.seconds(), 0.25 * 36_000);
    }

    @Test
    void aLaterTaskIsNotChargedWithTheTimeBeforeIt() {
        at(100, "MCMC steps", 5000, 0);
        assertEquals("", at(101, "paths", 1, 100).left());
        assertEquals(98, at(102, "paths", 2, 100).seconds(), 1e-6);
        assertEquals("", at(200, "paths", 100, 100).left());
        assertEquals("", at(300, "paths", 1, 100).left());
    }

    @Test
    void theOuterOfTwoTasksDecidesAndCountsDownBetweenItsSteps() {
        at(60, "origins", 1, 10);
        at(61, "runs", 1, 10);
        assertEquals(538, at(62, "runs", 2, 10).seconds(), 1e-6);
    }

    @Test
    void anOverdueStepLengthensTheEstimate() {
        at(10, "rows", 1, 11);
        now = 60;
        assertEquals(270, left.status().seconds(), 1e-6);
    }

    @Test
    void partOfOneStepIsEnough() {
        now = 2;
        left.partway("runs", 0.001, 1);
        assertEquals(1998, left.status().seconds(), 1e-6);
        assertEquals("runs: 0 of 1", left.status().count());
    }

    @Test
    void aLowerBoundIsCalledOneAndRunsOut() {
        left.expect(603);
        assertEquals(
                "this job will take at least 10 min", at(3, "MCMC steps", 5, 0).notice());
        assertEquals("", at(700, "MCMC steps", 900, 0).left());
    }

    @ParameterizedTest
    @CsvSource({"0.2,1 s", "43,45 s", "88,2 min", "5000,83 min", "9000,2.5 h", "259200,3 days", "1e9,32 years"})
    void durationsAreRounded(double seconds, String text) {
        assertEquals(text, TimeLeft.duration(seconds));
    }
}
