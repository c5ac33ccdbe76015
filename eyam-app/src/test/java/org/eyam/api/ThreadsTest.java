package org.eyam.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.eyam.Analysis;
import org.eyam.Chain;
import org.eyam.Comparison;
import org.eyam.Exact;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.SbmlExport;
import org.eyam.Score;
import org.eyam.Sensitivity;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.data.Data;
import org.eyam.files.Format;
import org.eyam.files.Reports;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads that share a model, a job or a report get what one thread gets from objects of its own. */
class ThreadsTest {
    private static final int THREADS = 4;
    private static final String TEXT = """
            param beta = 0.08 in 0.01 .. 0.3
            param gamma = 0.5 in 0.1 .. 2
            state S = 17
            state I = 3
            state R = 0
            infection: S -> I @ beta * S * I
            recovery: I -> R @ gamma * I
            time 0 .. 4
            observe ill ~ poisson(I + 0.1)
            """;

    /** Jobs on a new model, for which nothing has been compiled yet. */
    private static Map<String, Supplier<Report>> jobs() {
        Model model = Model.parse(TEXT);
        Data data = Data.at(1, 2, 3, 4).with("ill", 5, 8, 6, 4);
        Simulation curve = Simulation.of(model).seed(1);
        Simulation runs = curve.method(Method.SSA).runs(100);
        Exact exact = Exact.of(model).every(1);
        Exact longRun = Exact.of(model);
        Map<String, Supplier<Report>> jobs = new LinkedHashMap<>();
        for (Method method : Method.values()) {
            jobs.put(method.toString(), runs.method(method).dt(0.02).every(1).measure("max(I)")::run);
        }
        jobs.put("paths", runs.every(1).paths()::run);
        jobs.put("check", model::check);
        jobs.put("with", () -> model.with("beta", "gamma / 5").check());
        jobs.put("sbml", () -> Model.parse(SbmlExport.of(model).xml()).check());
        jobs.put("data", data::report);
        jobs.put("compare", Comparison.of(runs).data(data)::run);
        jobs.put("transient", () -> exact.transientLaw("I"));
        jobs.put("hitting", () -> exact.hitting("I >= 8"));
        jobs.put("final", () -> longRun.finalLaw("R"));
        jobs.put("chain", Chain.of(model.with("S", 3)).until(2)::run);
        jobs.put("analyze", Analysis.of(model)::run);
        jobs.put("equations", Analysis.of(model)::equations);
        jobs.put("sweep", Sweep.of(runs.measure("max(I)")).vary("beta", 0.05, 0.1, 3)::run);
        jobs.put("sensitivity", Sensitivity.of(curve.measure("max(I)")).samples(32)::run);
        jobs.put("score", Score.of(runs).data(data)::run);
        jobs.put("particles", Score.of(runs).data(data).particles(200)::run);
        jobs.put("fit", Fit.of(curve).data(data).estimate("beta").starts(1).forecastAhead(1)::run);
        return jobs;
    }

    static List<String> names() {
        return List.copyOf(jobs().keySet());
    }

    private static <T> List<T> together(Callable<T> work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(THREADS);
        Callable<T> task = () -> {
            start.await();
            return work.call();
        };
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : pool.invokeAll(Collections.nCopies(THREADS, task))) {
                results.add(result.get());
            }
            return results;
        } finally {
            pool.shutdownNow();
        }
    }

    private static String written(Report report, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Reports.of(report).write(format, out);
        return out.toString(StandardCharsets.UTF_8).replaceAll("\"seconds\": [^,}]*", "");
    }

    @ParameterizedTest
    @MethodSource("names")
    void aJobAndItsReportCanBeShared(String name) throws Exception {
        String alone = written(jobs().get(name).get(), Format.JSON);
        List<Report> reports = together(jobs().get(name)::get);
        for (String shared : together(() -> written(reports.get(0), Format.JSON))) {
            assertEquals(alone, shared);
        }
        for (Report report : reports) {
            assertEquals(alone, written(report, Format.JSON));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssa", "compare", "transient", "chain", "analyze", "sweep", "score", "fit"})
    void aReportCanBeDrawnBySeveralAtOnce(String name) throws Exception {
        Report report = jobs().get(name).get();
        String alone = written(jobs().get(name).get(), Format.SVG);
        for (String shared : together(() -> written(report, Format.SVG))) {
            assertEquals(alone, shared);
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void noReaderCanChangeATable(String name) throws IOException {
        Report report = jobs().get(name).get();
        String before = written(report, Format.JSON);
        for (Table table : report.tables()) {
            for (List<Object> row : table) {
                try {
                    row.set(0, "changed");
                } catch (UnsupportedOperationException refused) {
                    break;
                }
            }
        }
        assertEquals(before, written(report, Format.JSON));
    }

    @Test
    void dataKeepTheirOwnArrays() {
        double[] times = {1, 2};
        double[] values = {3, 4};
        Data data = Data.at(times).with("x", values);
        times[0] = values[0] = data.times()[1] = data.column("x")[1] = 0;
        assertEquals(List.of(1.0, 2.0), data.report().table("data").column("time"));
        assertEquals(List.of(3.0, 4.0), data.report().table("data").column("x"));
        assertThrows(UnsupportedOperationException.class, () -> data.columns().clear());
    }
}
