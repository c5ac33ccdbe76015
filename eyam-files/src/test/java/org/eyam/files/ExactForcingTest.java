package org.eyam.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.Exact;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.random.LogMass;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Rates that change smoothly and have breaks too, so that each stretch is left what the earlier ones have not spent. */
class ExactForcingTest {
    /** Its integral is 0.75 by time 1 and 2.25 by time 2. */
    private static final String RAMP = "t,v\n0,0.5\n1,1\n2,2\n";

    @TempDir
    private Path folder;

    private Model forced(String series, String lines) throws IOException {
        Files.writeString(folder.resolve("z.csv"), series);
        String text = "input z = series(\"z.csv\", \"v\", linear);" + lines;
        return Model.load(Files.writeString(folder.resolve("m.eyam"), text.replace(';', '\n')));
    }

    @Test
    void aSeriesBesideASeason() throws IOException {
        Exact exact = Exact.of(forced(RAMP, "state B = 1; B -> @ z * B; B -> @ 0.1 * (1 + sin(t)) * B"));
        near(
                1 - Math.exp(-2.25 - 0.1 * (3 - Math.cos(2))),
                last(exact.times(2).hitting("B == 0"), "cdf", "probability"));
        refused("never stops changing", () -> exact.finalLaw("B"));
    }

    @Test
    void eventsBesideASeason() {
        Exact exact =
                Exact.of(Model.parse("param k = 1; state B = 1; at 1: k = 2; at 2: k = 3; B -> @ k * (1 + sin(t))"));
        near(1 - Math.exp(Math.cos(1) - 2), last(exact.times(1).hitting("B == 0"), "cdf", "probability"));
    }

    /** The rate into A is z and that into C is 2 z, so a third end in A whatever z does. */
    @Test
    void theLongRunAfterASeries() throws IOException {
        Exact exact = Exact.of(forced(RAMP, "state B = 1; state A = 0; state C = 0; B -> A @ z; B -> C @ 2 * z"));
        near(1.0 / 3, exact.hitting("A == 1").number("probability"));
        near(1.0 / 3, exact.finalLaw("A").number("mean"));
        near(1.0 / 3, exact.stationaryLaw("A").number("mean"));
        near(1.0 / 6, exact.quasiStationaryLaw("B").number("mean_time"));
    }

    /** To follow this chain to the end of its series would take minutes, only to find that it never settles. */
    @Test
    void aLargeSeasonalChainIsFollowedOnlyAsFarAsItsRows() throws IOException {
        String flat = IntStream.range(0, 2000).mapToObj(i -> i + ",1\n").collect(Collectors.joining("", "t,v\n", ""));
        String walks =
                "dim g = 1 .. 3; state X[g] = 1; up[i in g]: -> X[i] @ 40 * z * (1 + sin(t)); down[i in g]: X[i] -> @ X[i]";
        Report report = Exact.of(forced(flat, walks)).times(0.01).hitting("X[1] > 1000");
        assertTrue(report.warnings().toString().contains("never stops changing"));
        assertEquals(0, last(report, "cdf", "probability"));
    }

    @Test
    void theLikelihoodOfUnlikelyCounts() throws IOException {
        Model model = forced(RAMP, "state X = 0; a: -> X @ z * (1 + 0.5 * cos(t)); observe y = count(a)");
        double first = 0.75 + 0.5 * (Math.sin(1) + 0.5 * Math.cos(1) - 0.5);
        double second = 1.5 + 0.5 * (2 * Math.sin(2) + Math.cos(2) - Math.sin(1) - Math.cos(1));
        double truth = LogMass.poisson(30, first) + LogMass.poisson(25, second);
        Score score = Score.of(Simulation.of(model).method(Method.SSA).runs(2).seed(1));
        assertEquals(truth, score.data(Data.at(1, 2).with("y", 30, 25)).run().number("log_likelihood"), 1e-6);
    }

    private static double last(Report report, String table, String column) {
        double[] numbers = report.table(table).numbers(column);
        return numbers[numbers.length - 1];
    }

    private static void near(double expected, double actual) {
        assertEquals(expected, actual, 1e-7 * Math.abs(expected));
    }

    private static void refused(String naming, Executable job) {
        String message = assertThrows(InputException.class, job).getMessage();
        assertTrue(message.contains(naming), message);
    }
}
