package org.eyam.internal.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.eyam.Fit;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.Simulation;
import org.eyam.data.Data;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fit tells its listener at the start. */
class FitDurationTest {
    private static final Model MODEL =
            Model.parse("param r = 1 in 0.1 .. 9\nstate X = 0\narrive: -> X @ r\nobserve y ~ poisson(count(arrive))\n");

    private static Report fit(Method method, int particles, Fit.Criterion by, Progress progress) {
        Simulation runs = Simulation.of(MODEL).method(method).seed(1).progress(progress);
        Score score = Score.of(method.isStochastic() ? runs.runs(20) : runs);
        Fit fit = Fit.of(particles > 0 ? score.particles(particles) : score)
                .data(Data.at(1, 2, 3).with("y", 1, 3, 2))
                .estimate("r")
                .by(by);
        return (by == Fit.Criterion.POSTERIOR ? fit.draws(20) : fit).run();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ODE | 0  | LIKELIHOOD | use --intervals quadratic, or --starts 1
            ODE | 0  | POSTERIOR  | use fewer --draws
            SSA | 0  | SQUARES    | use fewer --runs, or --method ode
            SSA | 20 | LIKELIHOOD | use --intervals quadratic, or fewer --particles, or --method ode
            """)
    void aQuickerWayIsNamedAndTheResultIsTheSame(Method method, int particles, Fit.Criterion by, String quicker) {
        List<String> heard = new ArrayList<>();
        Progress listener = new Progress() {
            @Override
            public void update(String task, long done, long total) {}

            @Override
            public void suggest(String way) {
                heard.add(way);
            }
        };
        assertEquals(
                fit(method, particles, by, Progress.NONE).values(),
                fit(method, particles, by, listener).values());
        assertEquals(List.of(quicker), heard);
    }
}
