package org.eyam.internal.analyze.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Remote;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The same numbered runs, made at each point of a design, so that the points share their random numbers.
 *
 * @param runs those at any one point, with the scenario that the points change
 * @param observed the data whose error is the one measure; null to take the plan's measures
 * @param end when a scenario's runs end
 * @param check refuses a scenario that makes no sense
 */
public record Experiment(Ensemble runs, @Nullable Observed observed, Ending end, Consumer<Scenario> check) {
    /** With fewer points than this for each thread or task, those share each point's runs instead. */
    private static final int FEW = 8;

    /** @param given by the user, or NaN to go by each scenario's own span */
    public record Ending(double given) implements ToDoubleFunction<Scenario> {
        @Override
        public double applyAsDouble(Scenario scenario) {
            return Double.isNaN(given) ? scenario.endTime() : given;
        }
    }

    public List<String> measures() {
        return observed != null
                ? List.of("rmse")
                : runs.plan().measures().stream().map(Measure::text).toList();
    }

    boolean hasSpread() {
        return runs.plan().isStochastic() && runs.runs() > 1;
    }

    /** Does all the points, on the job's cluster if it has one. */
    public Outcomes run(Design design) {
        Remote remote = runs.remote();
        int size = design.size();
        if (remote == null) {
            return run(design, 0, size);
        }
        PortableExperiment portable =
                new PortableExperiment(remote.runs(), runs.runs(), observed == null ? null : observed.bare(), end);
        Outcomes all = new Outcomes(0, size, measures().size(), hasSpread());
        Cluster cluster = remote.cluster();
        if (hasSpread() && size < FEW * cluster.tasks()) {
            cluster.reduce(
                            new RunBlocks(portable, design),
                            done -> runs.progress().update("points", done / runs.runs(), size))
                    .forEach((point, made) -> made.addTo(all, point, measures()));
        } else {
            cluster.reduce(
                            new PointBlocks(portable, design),
                            done -> runs.progress().update("points", done, size))
                    .forEach(all::absorb);
        }
        return all;
    }

    /** The runs at one point from one of them, counted from 0, up to another. A point that makes no sense is refused. */
    Ensemble at(Design design, int point, long from, long to) {
        Scenario scenario = runs.scenario().with(design.names(), design.point(point));
        FlatModel model = scenario.model();
        if (!model.events().isEmpty()
                || model.states().size() > model.populations().size()
                || !DoubleStream.concat(Arrays.stream(scenario.parameters()), Arrays.stream(scenario.starts()))
                        .allMatch(Double::isFinite)) {
            check.accept(scenario);
        }
        double[] times = observed == null ? new double[] {end.applyAsDouble(scenario)} : runs.times();
        if (!(times[0] >= scenario.startTime())) {
            throw new InputException("the model starts at time " + Numbers.brief(scenario.startTime()) + ", after time "
                    + Numbers.brief(times[0]) + ", which is asked for");
        }
        return new Ensemble(
                runs.plan(),
                runs.tuning(),
                scenario,
                times,
                runs.seed(),
                runs.first() + from,
                to - from,
                runs.threads(),
                Progress.NONE);
    }

    /** Does the points from one number up to another, here. What a point gives depends on nothing but its number. */
    Outcomes run(Design design, int from, int to) {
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
