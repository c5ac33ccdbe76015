package org.eyam;

import static org.eyam.ExactLaws.SIS;
import static org.eyam.ExactLaws.exact;
import static org.eyam.ExactLaws.last;
import static org.eyam.ExactLaws.law;
import static org.eyam.ExactLaws.near;
import static org.eyam.ExactLaws.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.TreeMap;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

/** References: closed forms, and for the epidemics recurrences in 60 digits. */
class ExactLongRunTest {
    private static final String SIR =
            "param b = 0.005; state S = 30; state I = 3; state R = 0; S -> I @ b * S * I; I -> R @ 0.1 * I; time 0 .. 5";

    @Test
    void sisEndsExtinctButLingers() {
        Report stationary = exact(SIS).stationaryLaw("I");
        near(1, law(stationary).get(0.0));
        assertTrue(stationary.warnings().get(0).contains("quasi-stationary"));
        Report plateau = exact(SIS).quasiStationaryLaw("I");
        near(48.93045167, plateau.number("mean"));
        near(7.23418981, plateau.number("sd"));
        near(1 / 3.903293036e-9, plateau.number("mean_time"));
        near(246292720.748, exact(SIS).hitting("I == 0").number("mean_time"));
    }

    @Test
    void hugeTimesKeepTheirDigitsOrAreInfinite() {
        Model sis = Model.load("sis").with("beta", 0.2).with("I", 10);
        near(1.53989124988e276, Exact.of(sis.with("S", 990)).finalLaw("I").number("mean_time"));
        near(
                1.53989124988e276,
                Exact.of(sis.with("S", 990)).times(1).hitting("I == 0").number("mean_time"));
        Report beyond = Exact.of(sis.with("S", 2990)).finalLaw("I");
        assertEquals(Double.POSITIVE_INFINITY, beyond.number("mean_time"));
        near(1, law(beyond).get(0.0));
    }

    @Test
    void aWellTooDeepForDoublesStillHasTwoFairEnds() {
        Report report = exact("state A = 1000; state B = 1000; A -> B @ A; B -> A @ B; stop when A == 0 or B == 0")
                .finalLaw("A");
        near(0.5, law(report).get(0.0));
    }

    @Test
    void finalSizes() {
        Report report = Exact.of(Model.load("flu-1978")).finalLaw("S");
        near(0.2095586136, law(report).get(762.0));
        near(1.4025178315e-7, law(report).get(0.0));
        near(17.52643948, report.number("mean_time"));
        near(
                0.2671978106,
                Exact.of(Model.load("sir")).times(1).hitting("I >= 30").number("probability"));
    }

    @Test
    void rareEventsKeepTheirDigits() {
        Report ruin = exact("state X = 1; -> X @ 1; X -> @ 10; stop when X == 0")
                .times(500)
                .hitting("X == 21");
        near(9 / (1e21 - 1), ruin.number("probability"));
        near(9 / (1e21 - 1), last(ruin, "cdf", "probability"));
        near(
                Math.pow(-Math.expm1(-0.01), 20),
                last(exact("state X = 20; X -> @ X").times(0.01).hitting("X == 0"), "cdf", "probability"));
    }

    @Test
    void anEventThatChangesNothingChangesNoAnswer() {
        for (Exact plain : List.of(exact(SIR), exact(SIR).method(Method.DTMC).dt(0.125))) {
            boolean stepped = plain.finalLaw("R").provenance().get("method").equals("dtmc");
            Exact timed = exact(SIR + "; at 30: b = 0.005");
            timed = stepped ? timed.method(Method.DTMC).dt(0.125) : timed;
            near(plain.finalLaw("R").number("mean_time"), timed.finalLaw("R").number("mean_time"));
            near(plain.finalLaw("R").number("sd"), timed.finalLaw("R").number("sd"));
            near(
                    plain.hitting("R > 9").number("mean_time"),
                    timed.hitting("R > 9").number("mean_time"));
        }
    }

    @Test
    void ratesThatChangeForAWhile() {
        near(
                1 + 2 + 1,
                exact("state X = 1; X -> @ if(t < 3, 0, 1)").finalLaw("X").number("mean_time"));
        near(
                1 - Math.exp(-2),
                exact("state X = 1; X -> @ X; stop when t >= 2").finalLaw("X").number("mean_time"));
        near(5 + 1, exact("state X = 0; X -> @ X; at 5: X = 1").finalLaw("X").number("mean_time"));
        Report fading = exact("state X = 1; X -> @ max(0, 1 - t)").hitting("X == 0");
        near(1 - Math.exp(-0.5), fading.number("probability"));
        near(
                2 + Math.exp(-2),
                exact("state X = 1; X -> @ X").hitting("X == 0 and t >= 2").number("mean_time"));
    }

    @Test
    void ratesThatNeverStopChanging() {
        Exact seasonal = exact("state X = 1; X -> @ 1 + sin(t)");
        refused("never stops changing", () -> seasonal.finalLaw("X"));
        refused("`every`", () -> exact("state X = 1; X -> @ X; every 1: X = 1").stationaryLaw("X"));
        Report report = seasonal.times(2).hitting("X == 0");
        near(1 - Math.exp(Math.cos(2) - 3), last(report, "cdf", "probability"));
        assertTrue(Double.isNaN(report.number("probability")));
    }

    @Test
    void chainsThatEscape() {
        Exact growing = Exact.of(Model.load("birth-death"));
        near(Math.pow(0.8, 10), growing.times(1).hitting("n == 0").number("probability"));
        refused("never absorbed", () -> growing.finalLaw("n"));
        refused("no stationary distribution", () -> growing.stationaryLaw("n"));
    }

    @Test
    void aHighPlateauIsNoEscape() {
        Exact logistic = exact("state n = 1; n -> 2 n @ 2 * n; n -> @ n + n * n / 1500");
        near(1, logistic.times(1).hitting("n == 0").number("probability"));
        near(
                20,
                exact("state X = 0; state Y = 0; -> X @ 4; X -> Y @ 2 * X; Y -> @ 0.2 * Y")
                        .stationaryLaw("Y")
                        .number("mean"));
    }

    @Test
    void unboundedChainsThatStay() {
        Exact queue = exact("state X = 0; -> X @ 20; X -> @ 2 * X");
        near(Math.exp(-10) * 1e10 / 3628800, law(queue.stationaryLaw("X")).get(10.0));
        near(10, queue.method(Method.CHAIN_BINOMIAL).dt(0.1).stationaryLaw("X").number("mean"));
        refused("never absorbed", () -> queue.finalLaw("X"));
        refused("exact stationary", () -> queue.quasiStationaryLaw("X"));
        Report dwindling = Exact.of(Model.load("birth-death").with("b", 0.5)).quasiStationaryLaw("n");
        near(8 / 3.0, dwindling.number("mean"));
        near(1 / 0.3, dwindling.number("mean_time"));
    }

    @Test
    void severalClosedClassesShareTheLongRun() {
        String fork =
                "state U = 1; state A = 0; state B = 0; state D = 0; U -> A @ 3; U -> D @ 1; A -> B @ 1; B -> A @ 2";
        near(0.75 * 2 / 3, exact(fork).stationaryLaw("A").number("mean"));
        refused("0.75", () -> exact(fork).finalLaw("D"));
    }

    @Test
    void theQuasiStationaryLawOfAReducibleChain() {
        String stages = "state A = 1; state B = 0; A -> B @ A; B -> @ ";
        near(0.25, exact(stages + "4 * B").quasiStationaryLaw("B").number("mean"));
        near(1, exact(stages + "B").quasiStationaryLaw("B").number("mean"));
        near(1, exact(stages + "0.5 * B").quasiStationaryLaw("B").number("mean"));
        // Two pairs that last equally long share the law as they are entered.
        String twins = "state U = 1; state A = 0; state B = 0; state C = 0; state D = 0; U -> A @ 30; U -> C @ 10;"
                + "A -> B @ 1; B -> A @ 1; B -> @ 1; C -> D @ 1; D -> C @ 1; D -> @ 1";
        near(0.75, exact(twins).quasiStationaryLaw("A + B").number("mean"));
    }

    @Test
    void periodicChainsHaveTheirShareOfTime() {
        Exact flip = exact("state A = 1; state B = 0; A -> B @ 1; B -> A @ 1")
                .method(Method.DTMC)
                .dt(1);
        near(0.5, flip.stationaryLaw("A").number("mean"));
        near(1, last(flip.times(1e12 + 1).transientLaw("B"), "summary", "mean"));
    }

    @Test
    void theQuasiStationaryLawIsTheLimitOfTheTransientOne() {
        String sirs =
                "state S = 20; state I = 5; state R = 0; S -> I @ 0.1 * S * I; I -> R @ I; R -> S @ 2 * R; stop when I == 0";
        TreeMap<Double, Double> late = law(exact(sirs).times(40).transientLaw("I"));
        double alive = 1 - late.remove(0.0);
        law(exact(sirs).quasiStationaryLaw("I")).forEach((value, chance) -> near(late.get(value) / alive, chance));
    }

    @Test
    void aChainPastTheLimitIsRefusedWithTheCommandToUse() {
        refused(
                "--runs 1000 --measure \"final(R)\"",
                () -> Exact.of(Model.load("sir")).maxStates(1000).finalLaw("R"));
        refused("20,000,000 states", () -> Exact.of(Model.load("sirv")).finalLaw("R"));
        // The totals would allow 5e11 states, but the immune take no part.
        Model immune = Model.load("sir").with("R", 1e6);
        near(1, law(Exact.of(immune).maxStates(6000).finalLaw("I")).get(0.0));
    }
}
