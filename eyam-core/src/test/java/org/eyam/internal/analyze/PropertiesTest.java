package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.analyze;
import static org.eyam.internal.analyze.Analyses.model;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.eyam.Model;
import org.eyam.data.Folder;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.language.ParsedModel;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of seeded random epidemics, with and without latency, waning, births, vaccination and a reservoir. */
class PropertiesTest {
    private static final List<String> STATES = List.of("S", "E", "I", "R", "W");

    private static IntStream seeds() {
        return IntStream.range(0, 25);
    }

    private static List<String> epidemic(Random random) {
        DoubleSupplier rate = () -> (1 + random.nextInt(400)) / 1000.0;
        List<String> lines = new ArrayList<>(List.of("state {S} = 950", "state {I} = 20", "state {R} = 30"));
        boolean latent = random.nextBoolean();
        boolean reservoir = random.nextInt(3) == 0;
        lines.add("let N = {S} + {I} + {R}" + (latent ? " + {E}" : ""));
        String cases = reservoir
                ? "({I} + {W})"
                : List.of("{I}", "{I} / (1 + {I} / 100)", "100 * log(1 + {I} / 100)")
                        .get(random.nextInt(3));
        lines.add("{S} -> " + (latent ? "{E}" : "{I}") + " @ " + 2 * rate.getAsDouble() + " * {S} * " + cases
                + (random.nextBoolean() ? " / N" : " / 1000"));
        lines.add("{I} -> {R} @ " + rate.getAsDouble() + " * {I}");
        lines.add("{R} -> {S} @ " + rate.getAsDouble() + " * {R}");
        if (latent) {
            lines.addAll(List.of("state {E} = 0", "{E} -> {I} @ " + rate.getAsDouble() + " * {E}"));
        }
        if (reservoir) {
            lines.addAll(List.of("state {W} = 0", "-> {W} @ " + rate.getAsDouble() + " * {I}", "{W} -> @ {W}"));
        }
        if (random.nextBoolean()) {
            lines.add("{S} -> {R} @ " + rate.getAsDouble() / 4 + " * {S}");
        }
        if (random.nextBoolean()) {
            lines.add("-> {S} @ " + (random.nextBoolean() ? "0.02 * N" : "25"));
            STATES.subList(0, 4).stream()
                    .filter(state -> latent || !state.equals("E"))
                    .forEach(state -> lines.add("{" + state + "} -> @ 0.02 * {" + state + "}"));
        }
        return lines;
    }

    private static String text(List<String> lines, List<String> names) {
        String text = String.join("\n", lines);
        for (int k = 0; k < names.size(); k++) {
            text = text.replace("{" + STATES.get(k) + "}", names.get(k));
        }
        return text;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void namesAndOrderChangeNothing(int seed) {
        Random random = new Random(seed * 7919L);
        List<String> lines = epidemic(random);
        Model plain = model(text(lines, STATES));
        List<String> names = new ArrayList<>(STATES);
        Collections.shuffle(names, random);
        Collections.shuffle(lines, random);
        Report a = analyze(plain);
        Report b = analyze(text(lines, names));
        for (String value : List.of("r0", "r_start", "peak", "final_size")) {
            assertEquals(a.number(value), b.number(value), 1e-6, value);
        }
        for (String state : plain.states()) {
            same(a.table("equilibria").numbers(state), b.table("equilibria").numbers(names.get(STATES.indexOf(state))));
        }
        same(a.table("eigenvalues").numbers("real"), b.table("eigenvalues").numbers("real"));
        same(a.table("conservation").numbers("total"), b.table("conservation").numbers("total"));
    }

    private static void same(double[] a, double[] b) {
        assertArrayEquals(
                Arrays.stream(a).sorted().toArray(), Arrays.stream(b).sorted().toArray(), 1e-7);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theControlNumberIsAboveOneExactlyWhenTheDiseaseFreeStateIsUnstable(int seed) {
        Report report = analyze(text(epidemic(new Random(seed * 104_729L)), STATES));
        Table equilibria = report.table("equilibria");
        int free = equilibria.column("I").indexOf(0.0);
        boolean spreads = report.number("r_control") > 1;
        assertEquals(
                spreads ? "unstable" : "stable", equilibria.column("stability").get(free));
        assertEquals(spreads ? 2 : 1, equilibria.size());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void symbolicDerivativesAgreeWithNumericalOnes(int seed) {
        Random random = new Random(seed * 31L);
        String text = text(epidemic(random), STATES) + """

                state z = 1
                dz/dt = sqrt(S) * exp(-I / 50) - z^1.5 * sin(R / 40) + max(S, 2 * I) / abs(z - R) + log10(S) * tan(z / 900)""";
        VectorField field = new VectorField(
                ParsedModel.parse(text, "model", Folder.of(Path.of(""))).scenario());
        double[] state = random.doubles(field.size(), 5, 500).toArray();
        double[][] jacobian = field.jacobian().at(state, 0);
        for (int j = 0; j < state.length; j++) {
            double[] above = state.clone();
            double[] below = state.clone();
            above[j] += 1e-4;
            below[j] -= 1e-4;
            for (int i = 0; i < state.length; i++) {
                double slope = (field.at(above)[i] - field.at(below)[i]) / 2e-4;
                assertEquals(slope, jacobian[i][j], 1e-6 * (1 + Math.abs(slope)));
            }
        }
    }
}
