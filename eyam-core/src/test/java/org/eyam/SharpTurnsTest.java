package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Equations whose slopes jump with the state. */
class SharpTurnsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if(X > 3.3, 9, 1) | 63.6",
                "floor(X) | 45",
                "ceil(X) | 55",
                "round(X) | 50",
                "mod(X, 2) | 10",
                "floor(1e9 * X) / 1e9 | 50"
            })
    void stairsAreIntegratedToTheTolerance(String slope, double area) {
        Simulation job = Jobs.of("state X = 0; state Y = 0; dX/dt = 1; dY/dt = " + slope);
        assertEquals(area, Jobs.last(job.until(10), "Y"), 5e-6);
    }

    private static List<String> bounces(double kept, double until) {
        return Jobs.of("state h = 5; state v = 0; dh/dt = v; dv/dt = -10; when h < 0: v = -v * " + kept)
                .until(until)
                .run()
                .warnings();
    }

    /** The first fall takes 1, and the bounces add 2 (k + k^2 + ...). */
    @Test
    void aBallsLastBouncesAreWarnedOf() {
        assertTrue(bounces(0.5, 5).get(0).contains("line 5 fires ever faster as time nears 3,"));
        assertTrue(bounces(0.8, 12).get(0).contains("nears 9,"));
        assertEquals(List.of(), bounces(0.8, 8));
        assertEquals(List.of(), bounces(1, 100));
    }
}
