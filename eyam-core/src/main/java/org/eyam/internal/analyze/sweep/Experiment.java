package org.eyam.internal.analyze.sweep;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The same numbered runs, made at each point of a design, so that the points share their random numbers.
 *
 * @param runs those at any one point, with the scenario that the points change
 * @param observed the data whose error is the one measure; null to take the plan's measures
 * @param end when a scenario's runs end
 * @param check refuses a scenario that makes no sense
 */
public record Experiment(
        Ensemble runs, @Nullable Observed observed, ToDoubleFunction<Scenario> end, Consumer<Scenario> check) {
    /** With fewer points than this for each thread, the threads share each point's runs instead. */
    private static final int FEW = 8;

    public List<String> measures() {
        return observed != null
                ? List.of("rmse")
                : runs.plan().measures().stream().map(Measure::text).toList();
    }

    boolean hasSpread() {
        return runs.plan().isStochastic() && runs.runs() > 1;
    }

    /** Does the points from one number up to another. What a point gives depends on nothing but its number. */
    public Outcomes run(Design design, int from, int to) {
        Outcomes outcomes = new Outcomes(from, to, measures().size(), hasSpread());
        boolean within = hasSpread() && to - from < FEW * runs.threads() && runs.runs() >= 2L * runs.threads();
        Claims.share(
                from,
                to,
                within ? 1 : runs.threads(),
                runs.progress(),
                () -> new Probe(this, design, outcomes, within ? runs.threads() : 1, to));
        return outcomes;
    }
}
