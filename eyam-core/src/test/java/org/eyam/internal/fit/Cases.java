package org.eyam.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.junit.jupiter.api.function.Executable;

/** Models and data that the tests of fitting share. */
final class Cases {
    static final Data FLU = Data.at(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)
            .with("in_bed", 3, 8, 28, 75, 221, 291, 255, 235, 190, 125, 70, 28, 12, 5);
    static final Data PLAGUE = Data.at(0, 0.5, 1, 1.5, 2, 2.5, 3, 4)
            .with("S", 254, 235, 201, 153, 121, 110, 97, 83)
            .with("I", 7, 14, 22, 29, 20, 8, 8, 0);

    /** Small enough for the exact filter to take milliseconds. */
    static final String VILLAGE = """
            param beta = 0.04 in 0.002 .. 0.5
            param gamma = 0.5 in 0.02 .. 5
            state S = 27
            state I = 3
            infection: S -> I @ beta * S * I
            recovery: I -> @ gamma * I
            """;

    static final Data ILL = Data.at(0.7, 1.5, 2.6, 4, 5.25, 7).with("y", 4, 7, Double.NaN, 9, 4, 2);

    /** Its counts are Poisson with mean r whatever the method. */
    static final String ARRIVALS = """
            state X = 0
            arrive: -> X @ r
            """;

    private Cases() {}

    static Simulation by(Method method, String text) {
        Simulation runs = Simulation.of(Model.parse(text)).method(method).seed(1);
        return method.isStochastic() ? runs.runs(20) : runs;
    }

    static double[] estimates(Report report, String column) {
        return report.table("estimates").numbers(column);
    }

    static void assertNear(double[] wanted, double[] got, double relative) {
        assertEquals(wanted.length, got.length);
        for (int i = 0; i < wanted.length; i++) {
            assertEquals(wanted[i], got[i], relative * Math.abs(wanted[i]), Arrays.toString(got));
        }
    }

    static void assertWarns(Report report, String... parts) {
        assertTrue(
                report.warnings().stream().anyMatch(text -> Arrays.stream(parts).allMatch(text::contains)),
                report.warnings().toString());
    }

    static void assertRefused(Executable job, String... parts) {
        String message = assertThrows(InputException.class, job).getMessage();
        assertTrue(Arrays.stream(parts).allMatch(message::contains), message);
    }

    /** Every value and cell. */
    static List<Object> contents(Report report) {
        List<Object> all = new ArrayList<>(List.of(report.values(), report.warnings()));
        report.tables().forEach(table -> table.forEach(all::add));
        return all;
    }
}
