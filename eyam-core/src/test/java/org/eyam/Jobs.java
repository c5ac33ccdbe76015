package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.function.Executable;

/** Short ways to run a model in a test. */
final class Jobs {
    private Jobs() {}

    /** A semicolon stands for a line break. */
    static Simulation of(String text) {
        return Simulation.of(Model.parse(text.replace(';', '\n'))).seed(1);
    }

    static Simulation builtIn(String name) {
        return Simulation.of(Model.load(name)).seed(1);
    }

    /** With a step, if the method needs one. */
    static Simulation by(Simulation job, Method method, double dt) {
        return method.needsStep() ? job.method(method).dt(dt) : job.method(method);
    }

    static double[] path(Simulation job, String column) {
        return job.run().table("path").numbers(column);
    }

    static double last(Simulation job, String column) {
        double[] path = path(job, column);
        return path[path.length - 1];
    }

    static double measure(Simulation job, String measure) {
        return job.measure(measure).run().table("measures").numbers("mean")[0];
    }

    static List<List<Object>> rows(Report report) {
        List<List<Object>> rows = new ArrayList<>();
        report.tables().forEach(table -> table.forEach(rows::add));
        return rows;
    }

    /** A sample's mean within 5 standard errors (false alarm 6e-7), and its spread within 5%. */
    static void assertMoments(Simulation job, int runs, double time, String of, double mean, double sd) {
        Table summary = job.runs(runs).times(time).show(of).run().table("summary");
        assertEquals(mean, summary.numbers("mean")[0], 5 * sd / Math.sqrt(runs), "the mean of " + of);
        assertEquals(sd, summary.numbers("sd")[0], 0.05 * sd, "the spread of " + of);
    }

    static void assertNear(double wanted, double got, double relative) {
        assertEquals(wanted, got, relative * Math.abs(wanted));
    }

    static String assertFails(Class<? extends RuntimeException> kind, Executable job, String... naming) {
        String message = assertThrows(kind, job).getMessage();
        for (String words : naming) {
            assertTrue(message.contains(words), message);
        }
        return message;
    }

    /** With vector lanes and fused loops from the first run on, or with neither. The job must make its model anew. */
    static <T> T withVectors(boolean on, Supplier<T> job) {
        return withCode(on, on, job);
    }

    static <T> T withCode(boolean vectors, boolean fused, Supplier<T> job) {
        System.setProperty("eyam.vector", vectors ? "always" : "false");
        System.setProperty("eyam.fused", fused ? "always" : "false");
        try {
            return job.get();
        } finally {
            System.clearProperty("eyam.vector");
            System.clearProperty("eyam.fused");
        }
    }
}
