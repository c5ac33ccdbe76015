package org.eyam.internal.fit;

import static org.eyam.internal.fit.Cases.assertRefused;
import static org.eyam.internal.fit.Cases.by;
import static org.eyam.internal.fit.Cases.contents;
import static org.eyam.internal.fit.Cases.estimates;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String TEXT =
            "param r = 1 in 0.1 .. 9\nstate X = 0\narrive: -> X @ r\nobserve y ~ poisson(count(arrive))\n";
    private static final Data COUNTS = Data.at(1, 2, 3).with("y", 1, 3, 2);

    @TempDir
    Path folder;

    private static Fit fit(Simulation runs) {
        return Fit.of(runs).data(COUNTS).estimate("r");
    }

    @ParameterizedTest
    @CsvSource({
        "ODE, 0, POSTERIOR, MCMC steps",
        "SSA, 0, LIKELIHOOD, points tried",
        "ODE, 0, LIKELIHOOD, search steps",
        "SSA, 0, SQUARES, points tried",
        "SSA, 50, LIKELIHOOD, filtering passes",
        "SSA, 50, POSTERIOR, MCMC steps"
    })
    void aStoppedFitGoesOnToTheSameResult(Method method, int particles, Fit.Criterion by, String task) {
        Function<Simulation, Fit> job = runs -> {
            Fit fit = Fit.of(particles > 0 ? Score.of(runs).particles(particles) : Score.of(runs))
                    .data(COUNTS)
                    .estimate("r")
                    .by(by);
            return by == Fit.Criterion.POSTERIOR ? fit.draws(100) : fit;
        };
        Path file = folder.resolve("fit.checkpoint");
        AtomicInteger heard = new AtomicInteger();
        Simulation stopping = by(method, TEXT).progress((name, done, total) -> {
            if (name.startsWith(task) && heard.incrementAndGet() > 6) {
                throw new CancellationException();
            }
        });
        assertThrows(CancellationException.class, job.apply(stopping).checkpoint(file)::run);
        Simulation unseeded = Simulation.of(Model.parse(TEXT)).method(method).threads(3);
        Report resumed = job.apply(method.isStochastic() ? unseeded.runs(20) : unseeded)
                .checkpoint(file)
                .run();
        assertEquals(contents(job.apply(by(method, TEXT)).run()), contents(resumed));
        assertEquals(
                task.equals("search steps") ? null : 1L, resumed.provenance().get("seed"));
    }

    @Test
    void anotherFitsFileIsRefusedAndKept() throws IOException {
        Path file = folder.resolve("fit.checkpoint");
        Simulation runs = by(Method.ODE, TEXT);
        fit(runs).checkpoint(file).run();
        String kept = Files.readString(file);
        assertRefused(fit(by(Method.ODE, TEXT.replace("9", "8"))).checkpoint(file)::run, "its model");
        assertRefused(fit(runs).data(COUNTS.with("y", 1, 3, 3)).checkpoint(file)::run, "its data");
        assertRefused(fit(runs).by(Fit.Criterion.SQUARES).checkpoint(file)::run, "its options");
        assertRefused(fit(runs.seed(2)).checkpoint(file)::run, "--seed 1");
        assertEquals(kept, Files.readString(file));
        Map.of(
                        kept.substring(0, kept.length() / 2),
                        "damaged",
                        kept.replace("seed\t1", "seed\t3"),
                        "damaged",
                        kept.replace("checkpoint 1", "checkpoint 2"),
                        "version",
                        "time,y\n1,2\n",
                        "not a checkpoint")
                .forEach((text, reason) -> assertRefused(
                        () -> fit(runs)
                                .checkpoint(Files.writeString(file, text))
                                .run(),
                        reason));
    }

    /** The sample holds a finished search, so no point is tried again. */
    @Test
    void aFileOfVersionOneStillOpens() throws IOException {
        Path file = folder.resolve("sample.checkpoint");
        try (InputStream in = getClass().getResourceAsStream("version-1.checkpoint")) {
            Files.copy(in, file);
        }
        long size = Files.size(file);
        Report report = fit(Simulation.of(Model.parse(TEXT)))
                .forecast(4)
                .checkpoint(file)
                .run();
        assertEquals(2, estimates(report, "estimate")[0], 1e-4);
        assertEquals(1978L, report.provenance().get("seed"));
        assertTrue(Files.size(file) > size);
    }
}
