package org.eyam;

import static org.eyam.Jobs.assertFails;
import static org.eyam.Jobs.last;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eyam.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transitions that go both ways. */
class ReversibleTest {
    private static final String TWO_RATES = "state A = 9\nstate B = 0\nflip: A <-> B @ 2 * A, B";
    private static final String NET = "state A = 9\nstate B = 0\nflip: A ⇌ B @ 2 * A - B";
    private static final double SHARE = 2.0 / 3 * (1 - Math.exp(-3));

    @Test
    void bothFormsGiveOneCurveAndANetCount() {
        for (String text : List.of(TWO_RATES, NET)) {
            assertEquals(9 * SHARE, last(Jobs.of(text).until(1), "B"), 1e-6);
            assertEquals(9 * SHARE, Jobs.measure(Jobs.of(text).until(1), "total(flip)"), 1e-6);
        }
    }

    @Test
    void twoRatesGiveTheBinomialLaw() {
        double sd = Math.sqrt(9 * SHARE * (1 - SHARE));
        Jobs.assertMoments(Jobs.of(TWO_RATES).method(Method.SSA), 4000, 1, "count(flip)", 9 * SHARE, sd);
        assertEquals(
                sd,
                Exact.of(Model.parse(TWO_RATES))
                        .times(1)
                        .transientLaw()
                        .table("summary")
                        .numbers("sd")[0],
                1e-7);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"ODE", "EULER", "RK4"},
            mode = EnumSource.Mode.EXCLUDE)
    void aNetRateHasNoNoise(Method method) {
        assertFails(
                InputException.class,
                () -> Jobs.by(Jobs.of(NET), method, 0.01).until(1).run(),
                "`flip`",
                "support");
    }

    @Test
    void norDoesItServeExactLawsOrAVariance() {
        Model net = Model.parse(NET);
        assertFails(InputException.class, () -> Exact.of(net).times(1).transientLaw(), "`flip`");
        assertEquals(
                Double.NaN,
                Analysis.of(net).potential("B").run().table("potential").numbers("variance")[1]);
        assertEquals(6, Analysis.of(net).run().table("equilibria").numbers("B")[0], 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.006 * S * I, 0.2 * I", "0.006 * S * I - 0.2 * I"})
    void r0TellsInfectionFromRecovery(String rates) {
        assertEquals(
                3,
                Analysis.of(Model.parse("state S = 99\nstate I = 1\nS <-> I @ " + rates))
                        .infected("I")
                        .run()
                        .number("r0"),
                1e-9);
    }
}
