package org.eyam.internal.analyze;

import static org.eyam.internal.analyze.Analyses.model;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eyam.Method;
import org.eyam.Sensitivity;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.internal.report.Figure;
import org.eyam.report.Progress;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;

class SweepProgressTest {
    @Test
    void theTimeLeftHasAShareToGoBy() {
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        Progress progress = new Progress() {
            @Override
            public void update(String task, long done, long total) {
                partway(task, (double) done, total);
            }

            @Override
            public void partway(String task, double done, long total) {
                shares.add(done / (double) total);
            }
        };
        Simulation runs = Simulation.of(model("param k = 1 in 1 .. 2; state x = 2; x -> @ k * x; time 0 .. 1"))
                .method(Method.SSA)
                .seed(1)
                .threads(1)
                .measure("final(x)")
                .progress(progress);
        Report report = Sweep.of(runs).varyOver("k", 1, 2).run();
        assertEquals("Mean final value of x against k", Figure.in(report).get(0).title());
        risesSteadily(shares);
        shares.clear();
        Sensitivity.of(runs).samples(64).run();
        risesSteadily(shares);
    }

    private static void risesSteadily(List<Double> shares) {
        double before = 0;
        for (double share : shares) {
            assertTrue(share >= before && share < before + 0.1, shares.toString());
            before = share;
        }
        assertEquals(1, before);
    }
}
