package org.eyam.internal.analyze.sweep;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.Cluster;
import org.eyam.internal.ensemble.ClusterRuns;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The same numbered runs at each point of a design, so that the points have common random numbers.
 *
 * @param runs those at any one point, with the scenario that the points change
 * @param observed the data whose error is the one measure; null to take the plan's measures
 * @param end when a scenario's runs end
 * @param check refuses a scenario that makes no sense
 */
public record Experiment(Ensemble runs, @Nullable ObservedData observed, Ending end, Consumer<Scenario> check) {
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

    /** One of the {@link #measures} in plain words, without an article, as in "peak of I". */
    public String words(int index) {
        if (observed != null) {
            return "root-mean-square error";
        }
        Measure measure = runs.plan().measures().get(index);
        String text = measure.text().strip();
        String of = text.endsWith(")") ? text.substring(text.indexOf('(') + 1, text.length() - 1) : text;
        return switch (measure.kind()) {
            case FINAL -> "final value of " + of;
            case MAX -> "peak of " + of;
            case MIN -> "least value of " + of;
            case TIME_OF_MAX -> "time of the peak of " + of;
            case AVERAGE -> "average of " + of + " over time";
            case FIRST_TIME -> "first time that " + of;
            case TIME_IN -> "time for which " + of;
            case TOTAL -> "count of " + of;
            case PARAMETERS -> "value of " + text;
            case R0 -> "basic reproduction number";
        };
    }

    /** A run's value of one of the {@link #measures}. */
    double value(Recording run, int measure) {
        return observed == null ? run.measures()[measure] : observed.rmse(run.rows());
    }

    public boolean hasSpread() {
        return runs.plan().isStochastic() && runs.runs() > 1;
    }

    /** Does all the points, on the job's cluster if it has one. */
    public PointSummaries run(Design design) {
        ClusterRuns remote = runs.remote();
        int size = design.size();
        if (remote == null) {
            return run(design, 0, size);
        }
        PortableExperiment portable =
                new PortableExperiment(remote.runs(), runs.runs(), observed == null ? null : observed.bare(), end);
        PointSummaries all = new PointSummaries(0, size, measures().size(), hasSpread());
        Cluster cluster = remote.cluster();
        if (hasSpread() && size < FEW * cluster.tasks()) {
            cluster.reduce(new PointRunBlocks(portable, design), done -> {
                        runs.progress().update("points", done / runs.runs(), size);
                        runs.progress().partway("points", (double) done / runs.runs(), size);
                    })
                    .forEach((point, made) -> made.addTo(all, point, measures()));
        } else {
            cluster.reduce(
                            new PointBlocks(portable, design),
                            done -> runs.progress().update("points", done, size))
                    .forEach(all::absorb);
        }
        return all;
    }

    /** The scenario of a point, which is refused if it makes no sense. */
    Scenario scenario(Design design, int point) {
        Scenario scenario = runs.scenario().with(design.names(), design.point(point));
        FlatModel model = scenario.model();
        if (!model.events().isEmpty()
                || model.states().size() > model.populations().size()
                || !isFinite(scenario.parameters())
                || !isFinite(scenario.starts())) {
            check.accept(scenario);
        }
        double first = times(scenario)[0];
        if (!(first >= scenario.startTime())) {
            throw new InputException("the model starts at time " + Numbers.brief(scenario.startTime()) + ", after time "
                    + Numbers.brief(first) + ", which is asked for");
        }
        return scenario;
    }

    private static boolean isFinite(double[] values) {
        double zero = 0;
        for (double value : values) {
            zero += 0 * value;
        }
        return zero == 0;
    }

    /** Those of a scenario's rows: the very array of {@link #runs} unless it ends at another time. */
    double[] times(Scenario scenario) {
        double last = observed == null ? end.applyAsDouble(scenario) : runs.times()[0];
        return last == runs.times()[0] ? runs.times() : new double[] {last};
    }

    /** The runs at one point from one of them, counted from 0, up to another. */
    Ensemble at(Design design, int point, long from, long to) {
        return at(design, point, from, to, Progress.NONE);
    }

    Ensemble at(Design design, int point, long from, long to, Progress progress) {
        Scenario scenario = scenario(design, point);
        return new Ensemble(
                runs.plan(),
                runs.settings(),
                scenario,
                times(scenario),
                runs.seed(),
                runs.first() + from,
                to - from,
                runs.threads(),
                progress);
    }

    /** Does the points from one number up to another, here. What a point gives depends on nothing but its number. */
    public PointSummaries run(Design design, int from, int to) {
        PointSummaries outcomes = new PointSummaries(from, to, measures().size(), hasSpread());
        boolean within = hasSpread() && to - from < FEW * runs.threads() && runs.runs() >= 2L * runs.threads();
        AtomicLong made = new AtomicLong();
        // A point with many runs is a long step, so the runs are counted too.
        LongConsumer ran =
                more -> runs.progress().partway("points", (double) made.addAndGet(more) / runs.runs(), to - from);
        PointScheduler.share(
                from,
                to,
                within ? 1 : runs.threads(),
                runs.progress(),
                () -> new PointEvaluator(this, design, outcomes, within ? runs.threads() : 1, to, ran));
        return outcomes;
    }
}
