package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.eyam.report.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A long run, and a long way to one row, tell how far they have got. */
class PartwayTest {
    private final List<Double> shares = new ArrayList<>();
    private final Progress listener = new Progress() {
        @Override
        public void update(String task, long done, long total) {}

        @Override
        public void partway(String task, double done, long total) {
            shares.add(done / (double) total);
        }
    };

    private void assertRisesToTheEnd() {
        assertTrue(shares.size() > 5, shares::toString);
        assertEquals(shares.stream().sorted().toList(), shares);
        assertTrue(shares.get(0) < 0.2, shares::toString);
        assertEquals(0.95, shares.get(shares.size() - 1), 0.0501);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void ofRuns(int runs) {
        Simulation.of(Model.parse("state X = 0\n-> X @ 1e5\ntime 0 .. 1"))
                .method(Method.SSA)
                .runs(runs)
                .seed(1)
                .threads(1)
                .progress(listener)
                .run();
        assertRisesToTheEnd();
    }

    @Test
    void ofAnExactSolution() {
        Exact.of(Model.parse("state X = 0\n-> X @ 5000\nX -> @ X"))
                .times(2)
                .progress(listener)
                .transientLaw();
        assertRisesToTheEnd();
    }
}
