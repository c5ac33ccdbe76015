package org.eyam.internal.simulate.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eyam.data.Folder;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.binomial.ChainBinomial;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.ssa.Ssa;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pausing a run and resuming it in another. */
class RunTest {
    private static final String EPIDEMIC = """
            param b = 0.004
            state S = 190
            state I = 10
            S -> I @ b * S * I
            I -> @ 0.2 * I
            """;

    private static Scenario scenario(String text) {
        return ParsedModel.parse(text.replace(';', '\n'), "model", Folder.of(Path.of(".")))
                .scenario();
    }

    private static Run run(Scenario scenario, MethodDescription method) {
        Run run = new Run(
                CompiledModel.of(scenario, method, List.of(), List.of()),
                MethodSettings.of(method, method.needsStep() ? 1 : Double.NaN));
        run.bind(scenario, 20);
        return run;
    }

    /** A fixed step draws only at its end, so with the same random stream the two make the same trajectory. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "at 3.5: I = I + 5; every 2.25: S = S + 3",
                "when I > 20, after 2.6: b = 0.001; when I > 20, after 2.6: b = 2 * b",
                "when mod(t, 2) > 1.2, after 3, trigger values: S = S + I",
                "when t < 2.2: I = 0; when t > 4.4 and t < 4.6, once: I = I + 1",
                "when I > 20 and t < 4.5, after 3, cancellable: I = 0",
                "stop when t == 5.5",
                "state W = 0; dW/dt = I - W; S -> I @ 0.001 * S * W; when W > 15, after 1.5: b = 0.002"
            })
    void aRunThatIsHandedOnAtEveryRowIsTheSameRun(String lines) {
        Scenario scenario = scenario(EPIDEMIC + lines);
        for (MethodDescription method : List.of(ChainBinomial.METHOD, Ode.METHOD)) {
            Run whole = run(scenario, method);
            Run paused = run(scenario, method);
            whole.start(7, 1);
            paused.start(7, 1);
            long[] stream = new long[RandomStream.WORDS];
            for (int row = 1; row <= 40; row++) {
                double[] slots = paused.pause(0.35 * row);
                assertArrayEquals(whole.advance(0.35 * row), slots, 1e-4, method + " at row " + row);
                Run next = run(scenario, method);
                paused.random().save(stream, 0, 1);
                next.random().load(stream, 0, 1);
                next.resume(paused.time(), slots, paused.auxiliaryState());
                paused = next;
            }
            assertEquals(whole.stopped(), paused.stopped());
        }
    }

    @Test
    void aPlainModelHasNoAuxiliaryState() {
        for (MethodDescription method : List.of(ChainBinomial.METHOD, Ssa.METHOD, Ode.METHOD)) {
            Run run = run(scenario(EPIDEMIC + "at 1: b = 0.003; stop when I > 999; when I > 999: b = 0"), method);
            run.start(1, 1);
            run.pause(2.5);
            assertNull(run.auxiliaryState());
        }
    }

    /** Iterated filtering gives a particle new parameters at every row. */
    @Test
    void aConditionThatNewParametersMakeTrueFiresAtOnceAndCutsTheStepShort() {
        Scenario scenario = scenario("param due = 9; state X = 0; state Y = 0; -> X @ 1e6; when t > due: Y = X");
        Run run = run(scenario, ChainBinomial.METHOD);
        run.start(1, 1);
        double[] slots = run.pause(1.5);
        AuxiliaryState auxiliary = run.auxiliaryState();
        run.bind(scenario.with("due", 1), 20);
        run.resume(1.5, slots, auxiliary);
        // Five standard deviations of the Poisson count.
        assertEquals(1.5e6, run.advance(3)[1], 6200);
    }

    @Test
    void anInterruptedRunIsCancelled() {
        Run run = run(scenario(EPIDEMIC), Ssa.METHOD);
        run.start(1, 1);
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> run.advance(10));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }
}
