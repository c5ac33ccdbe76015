package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.report.Report;
import org.eyam.report.Table;

/** What the tests of exact laws share. */
final class ExactLaws {
    static final String SIS = "state S = 95; state I = 5; S -> I @ 0.01 * S * I; I -> S @ 0.5 * I; time 0 .. 10";

    private ExactLaws() {}

    /** A model whose lines are parted by semicolons. */
    static Model model(String lines) {
        return Model.parse(lines.replace(';', '\n'));
    }

    static Exact exact(String lines) {
        return Exact.of(model(lines));
    }

    /** The probability of each value, at the last time if there are times. */
    static TreeMap<Double, Double> law(Report report) {
        Table table = report.table("distribution");
        double[] values = table.numbers("value");
        double[] probabilities = table.numbers("probability");
        double[] times = table.columns().contains("time") ? table.numbers("time") : new double[values.length];
        TreeMap<Double, Double> law = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (times[i] == times[times.length - 1]) {
                law.put(values[i], probabilities[i]);
            }
        }
        return law;
    }

    static double last(Report report, String table, String column) {
        double[] numbers = report.table(table).numbers(column);
        return numbers[numbers.length - 1];
    }

    static void near(double expected, double actual) {
        assertEquals(expected, actual, 1e-7 * Math.abs(expected));
    }

    static void refused(String naming, org.junit.jupiter.api.function.Executable job) {
        String message = assertThrows(InputException.class, job).getMessage();
        assertTrue(message.contains(naming), message);
    }
}
