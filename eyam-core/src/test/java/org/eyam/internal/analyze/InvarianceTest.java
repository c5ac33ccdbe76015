package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.thresholds;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.data.Folder;
import org.eyam.internal.analyze.RandomEpidemic.Spread;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.analyze.reproduction.Infection;
import org.eyam.internal.analyze.reproduction.ReproductionNumbers;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.report.Report;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is read from a model does not depend on what merely watches it, on equal values, or on how it is spelt. */
class InvarianceTest {
    private static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    private static RandomEpidemic epidemic(int seed) {
        return new RandomEpidemic(seed, Spread.values()[seed % 3]);
    }

    /** Holds a text to the closed forms, and to the peaks of the same epidemic written plainly as transitions. */
    private static void reads(RandomEpidemic epidemic, Report plain, String text) {
        Report report = thresholds(text);
        assertEquals(epidemic.r0(), report.number("r0"), 1e-8, text);
        assertEquals(epidemic.control(), report.number("r_control"), 1e-8, text);
        assertEquals(plain.values().get("infected"), report.values().get("infected"), text);
        for (String value : List.of("r_start", "peak", "final_size")) {
            assertEquals(plain.number(value), report.number(value), 1e-5, text);
        }
        assertEquals(
                epidemic.spread == Spread.VECTOR ? List.of(epidemic.people(), "Sv + Iv") : List.of(epidemic.people()),
                report.table("populations").column("population"),
                text);
        for (String column : List.of("peak", "final_size")) {
            assertArrayEquals(
                    plain.table("populations").numbers(column),
                    report.table("populations").numbers(column),
                    1e-5,
                    text);
        }
    }

    private static Report plain(RandomEpidemic epidemic) {
        return thresholds(epidemic.text(false, true, List.of()));
    }

    /** Tallies, signals and chains of reports, some at the very rates of the flows that they count. */
    private static List<String> watchers(RandomEpidemic epidemic) {
        List<String> rates = List.of(
                epidemic.incidence(),
                "0.4 * " + epidemic.incidence(),
                "{gamma} * I",
                "0.01 * {gamma} * I",
                "0.002 * I",
                "7 * I",
                epidemic.latent ? "{sigma} * E" : "S",
                epidemic.spread == Spread.WATER ? "{decay} * W" : "R");
        List<String> lines = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            String rate = rates.get(epidemic.random.nextInt(rates.size()));
            lines.add("state C" + k + " = " + 7 * epidemic.random.nextInt(2));
            lines.add(List.of(
                            "dC#/dt = " + rate,
                            "dC#/dt = " + rate + " - C# / 5",
                            "-> C# @ " + rate,
                            "state D# = 0; dC#/dt = " + rate + " - C# / 3; dD#/dt = C# / 3",
                            "state D# = 3; -> C# @ " + rate + "; C# -> D# after erlang(4, 3); D# -> @ D#")
                    .get(epidemic.random.nextInt(5))
                    .replace("#", Integer.toString(k)));
        }
        return lines;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whatFeedsNothingBackChangesNothing(int seed) {
        RandomEpidemic epidemic = epidemic(seed);
        Report plain = plain(epidemic);
        reads(epidemic, plain, epidemic.text(false, true, watchers(epidemic)));
        reads(epidemic, plain, epidemic.text(true, true, watchers(epidemic)));
        reads(epidemic, plain, epidemic.text(true, false, watchers(epidemic)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTallyOnATransitionChangesNothing(int seed) {
        RandomEpidemic epidemic = epidemic(seed);
        String text = epidemic.text(false, true, List.of("state C = 7; state D = 0; C -> D @ C / 4; D -> @ D"));
        for (String target : List.of("E", "I", "R", "V", "S", "Iv")) {
            String both =
                    List.of("#", "# + C", "C + #", "# + 0.3 C", "2 D + # + C").get(epidemic.random.nextInt(5));
            text = text.replace("-> " + target + " @", "-> " + both.replace("#", target) + " @");
        }
        reads(epidemic, plain(epidemic), text);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void equalValuesChangeNothing(int seed) {
        RandomEpidemic epidemic = epidemic(seed);
        for (String name : List.of("beta", "sigma", "xi", "bite", "die", "decay")) {
            if (epidemic.random.nextInt(4) > 0) {
                epidemic.values.put(name, epidemic.values.get("gamma"));
            }
        }
        epidemic.values.put("omega", epidemic.values.get("mu"));
        reads(epidemic, plain(epidemic), epidemic.text(true, true, List.of()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aReservoirsGrowthMayBeSpeltAnyWay(int seed) {
        RandomEpidemic epidemic = new RandomEpidemic(seed, Spread.WATER);
        epidemic.values.put("grow", 0.09);
        Report plain = plain(epidemic);
        for (String spelling : List.of(
                "dW/dt = {xi} * I - ({decay} - {grow}) * W",
                "dW/dt = W * ({grow} - {decay}) + I * {xi}",
                "dW/dt = {xi} * I + {grow} * W * (1 - W / 1e15) - {decay} * W",
                "-> W @ {xi} * I; W -> 2 W @ {grow} * W; W -> @ {decay} * W",
                "I -> I + W @ {xi} * I; -> W @ ({grow} - {decay}) * W",
                "-> W @ {xi} * I + {grow} * W - {decay} * W",
                "-> W @ {xi} * I; W <-> 2 W @ {grow} * W - {decay} * W")) {
            epidemic.reservoir = List.of(spelling);
            reads(
                    epidemic,
                    plain,
                    epidemic.text(epidemic.random.nextBoolean(), epidemic.random.nextBoolean(), List.of()));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneReadingServesOtherValuesAndStates(int seed) {
        RandomEpidemic epidemic = epidemic(seed);
        epidemic.values.put("xi", epidemic.values.get("gamma"));
        epidemic.values.put("nu", 0.0);
        Scenario scenario = ParsedModel.parse(
                        epidemic.text(seed % 2 == 0, true, List.of()), "model", Folder.of(Path.of("")))
                .scenario();
        ReproductionNumbers numbers = new ReproductionNumbers(Infection.of(
                new VectorField(scenario), new BitSet(), StateSets.where(epidemic.values.size(), i -> true)));
        epidemic.values.put("nu", 0.002);
        for (int k = 0; k < 4; k++) {
            for (String name : epidemic.values.keySet()) {
                double value = epidemic.values.get(name) * (0.8 + 0.4 * epidemic.random.nextDouble());
                epidemic.values.put(name, value);
                scenario = scenario.with(name, value);
            }
            assertEquals(epidemic.r0(), numbers.r0(scenario), 1e-8);
        }
        double[] state = numbers.allSusceptible(scenario);
        state[0] = 400;
        state[2] = 600;
        assertEquals(epidemic.number(0.4), numbers.effective(3, state, scenario.parameters()), 1e-12);
    }
}
