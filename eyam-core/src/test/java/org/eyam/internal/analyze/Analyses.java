package org.eyam.internal.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.Analysis;
import org.eyam.Model;
import org.eyam.error.InputException;
import org.eyam.internal.report.Figure;
import org.eyam.report.Report;

/** Short ways to analyse a model, and to look into its report. */
final class Analyses {
    private Analyses() {}

    /** A built-in model, or a text with semicolons for its line breaks. */
    static Model model(String text) {
        return text.contains("state ") ? Model.parse(text.replace(";", "\n")) : Model.load(text);
    }

    static Report analyze(String text) {
        return analyze(model(text));
    }

    static Report analyze(Model model) {
        return Analysis.of(model).run();
    }

    static Report thresholds(String text) {
        return Analysis.of(model(text)).thresholds();
    }

    static void near(double wanted, double got) {
        assertEquals(wanted, got, 1e-7 * Math.abs(wanted));
    }

    /** The stability and kind of the one equilibrium whose first states are these, as in "stable node". */
    static String at(Report report, double... state) {
        List<String> found = new ArrayList<>();
        List<Object> all = new ArrayList<>();
        for (List<Object> row : report.table("equilibria")) {
            all.add(row);
            if (IntStream.range(0, state.length)
                    .allMatch(i -> Math.abs((Double) row.get(i) - state[i]) <= 1e-6 * state[i])) {
                found.add(row.get(row.size() - 2) + " " + row.get(row.size() - 1));
            }
        }
        assertEquals(1, found.size(), Arrays.toString(state) + " in " + all);
        return found.get(0);
    }

    static void warns(Report report, String text) {
        assertTrue(
                report.warnings().stream().anyMatch(warning -> warning.contains(text)),
                report.warnings().toString());
    }

    static void refused(String text, Runnable job) {
        String message = assertThrows(InputException.class, job::run).getMessage();
        assertTrue(message.contains(text), message);
    }

    /** The first figure's layers of one kind. */
    static <L extends Figure.Layer> List<L> layers(Report report, Class<L> kind) {
        return Figure.in(report).get(0).layers().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    static Figure.Line line(Report report, String label) {
        return layers(report, Figure.Line.class).stream()
                .filter(line -> line.label().equals(label))
                .findFirst()
                .orElseThrow();
    }
}
