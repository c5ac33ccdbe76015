package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.eyam.Model;
import org.eyam.Score;
import org.junit.jupiter.api.Test;

/** The sample is as {@code fit --out} wrote it. Files like it must go on opening, so it is never to be written again. */
class FittedModelTest {
    @Test
    void aFileOfVersionOneStillOpensAndFindsItsData() {
        Model fitted = Model.load(Path.of("src/test/resources/fitted/version-1.eyam"));
        assertEquals(0.806469352296445, fitted.value("beta"));
        assertEquals(0.26053730504652645, fitted.value("gamma"));
        // By a separate Runge–Kutta solver, with a step of 0.001.
        assertEquals(-24.5349201, Score.of(fitted).logLikelihood(), 1e-5);
    }
}
