package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.cluster.Reducible;
import org.eyam.internal.ensemble.ClusterRuns;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.OutputRequest;
import org.eyam.internal.ensemble.PortableRuns;
import org.eyam.internal.ensemble.Smoothing;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.batch.RunBlock;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** The same numbered runs of each scenario. Runs of one number share their random numbers and their draw of the parameters. */
public final class PairedRuns {
    /** Runs that share their parameters are made in blocks of up to this many, which a binomial method steps together. */
    private static final int MOST_PER_CLAIM = 256;

    final List<ScenarioChoice.Variant> variants;

    /** By scenario; each has the values that the model has before any draw. */
    final List<Ensemble> ensembles = new ArrayList<>();

    final @Nullable ParameterDraws draws;
    final Smoothing smoothing;
    private final ParsedModel model;
    private final Ensemble base;
    private final ScenarioChoice choice;

    /** @param base the runs of the model as it is written, whose output is that of the request */
    public PairedRuns(
            ParsedModel model,
            Ensemble base,
            OutputRequest request,
            ScenarioChoice choice,
            @Nullable ParameterDraws draws,
            Smoothing smoothing) {
        this.model = model;
        this.base = base;
        this.choice = choice;
        this.draws = draws;
        this.smoothing = smoothing;
        check(request);
        variants = choice.variants(model);
        EnsembleSummary.cellCount(base.times().length, base.plan().columns() * variants.size());
        for (ScenarioChoice.Variant variant : variants) {
            Scenario scenario = checked(variant, base.scenario(), true);
            ensembles.add(new Ensemble(
                    request.plan(model, scenario, variant.key()),
                    base.settings(),
                    scenario,
                    base.times(),
                    base.seed(),
                    base.first(),
                    base.runs(),
                    1,
                    Progress.NONE));
        }
    }

    private void check(OutputRequest request) {
        if (draws != null) {
            draws.checkCalendar(model.calendar());
        }
        if (choice.named().isEmpty()) {
            return;
        }
        List<Expr> shown = new ArrayList<>();
        request.names().forEach(text -> shown.add(OutputRequest.column(model, text)));
        base.plan().measures().forEach(measure -> shown.add(measure.of()));
        ScenarioCheck check = new ScenarioCheck(model, shown);
        choice.named().forEach(name -> check.inRuns(model.scenarios.find(name), base.scenario()));
    }

    /** Of scenarios that change less than their lines suggest. */
    List<String> warnings() {
        return choice.warnings(model, base.scenario(), draws == null ? List.of() : draws.names());
    }

    private Scenario checked(ScenarioChoice.Variant variant, Scenario baseline, boolean fully) {
        Scenario scenario = variant.of(baseline);
        if (fully) {
            model.check(scenario);
        }
        if (!(scenario.startTime() <= base.times()[0])) {
            throw new InputException(
                    "a run of `" + variant.name() + "` starts at time " + Numbers.brief(scenario.startTime())
                            + ", after the first row; give rows that all runs reach with --times");
        }
        return scenario;
    }

    /** How many runs must be made. Identical ones give the same summary if there are two. */
    long distinctRuns() {
        return draws == null ? base.distinctRuns() : base.runs();
    }

    /** Makes single runs of any scenario. For one thread. */
    final class Runner {
        private final List<Recording> recordings =
                ensembles.stream().map(Ensemble::recording).toList();
        private final @Nullable LongFunction<Scenario> drawn =
                draws == null ? null : draws.of(base.scenario(), base.seed());

        /** A run finds most bad values by itself, but not those of stages and delays. */
        private final boolean delayed = model.model().firstDelay() != null
                || model.model().states().size() > model.model().populations().size();

        Recording run(int scenario, long number) {
            Recording recording = recordings.get(scenario);
            if (drawn != null) {
                Scenario values = drawn.apply(number);
                boolean odd =
                        !Double.isFinite(Arrays.stream(values.parameters()).sum()
                                + Arrays.stream(values.starts()).sum());
                recording.bind(checked(variants.get(scenario), values, delayed || odd));
            }
            return recording.record(base.seed(), number);
        }
    }

    /** Makes all the runs, on the job's cluster if it has one. */
    PairedSummary summarise() {
        ClusterRuns remote = base.remote();
        return remote == null
                ? here(distinctRuns())
                : remote.cluster()
                        .reduce(
                                new Blocks(remote.runs(), choice, draws, smoothing, distinctRuns()),
                                done -> base.progress().update("runs", done, distinctRuns()));
    }

    /** If runs fail, the lowest-numbered is reported. */
    private PairedSummary here(long count) {
        List<PairedSummary> parts = Collections.synchronizedList(new ArrayList<>());
        SortedMap<Long, RuntimeException> failures = Collections.synchronizedSortedMap(new TreeMap<>());
        AtomicLong claimed = new AtomicLong();
        AtomicLong done = new AtomicLong();
        long bytes = variants.size() * new EnsembleSummary(ensembles.get(0), smoothing).mostBytes();
        long affordable = Math.max(1, Runtime.getRuntime().maxMemory() * 2 / 3 / bytes);
        int claim = draws == null ? (int) Math.max(8, Math.min(MOST_PER_CLAIM, count / base.threads() / 2)) : 8;
        Workers.run((int) Math.min(Math.min(base.threads(), affordable), (count + claim - 1) / claim), worker -> {
            PairedSummary own = new PairedSummary(ensembles, smoothing);
            Runner runner = new Runner();
            parts.add(own);
            List<RunBlock> blocks = draws != null
                    ? List.of()
                    : ensembles.stream()
                            .map(one -> new RunBlock(one.plan(), one.settings(), one.times()))
                            .toList();
            for (long from; failures.isEmpty() && (from = claimed.getAndAdd(claim)) < count; ) {
                int size = (int) Math.min(claim, count - from);
                try {
                    if (draws != null || !inBlocks(blocks, base.first() + from, size, own)) {
                        singly(runner, base.first() + from, size, own);
                    }
                } catch (InputException | ComputationException failure) {
                    failures.put(from, failure);
                }
                base.progress().update("runs", done.addAndGet(size), count);
            }
        });
        if (!failures.isEmpty()) {
            throw failures.values().iterator().next();
        }
        return parts.stream().reduce(PairedSummary::merge).orElseThrow();
    }

    private void singly(Runner runner, long first, int count, PairedSummary summary) {
        for (long number = first; number < first + count; number++) {
            double[] baseline = {};
            for (int s = 0; s < variants.size(); s++) {
                Recording run = runner.run(s, number);
                baseline = s == 0 ? run.measures() : baseline;
                summary.accept(s, run, baseline);
            }
        }
    }

    /** Says whether all the runs were made. Which fails first depends on the block, so a failure is left to {@link #singly}. */
    private boolean inBlocks(List<RunBlock> blocks, long first, int count, PairedSummary summary) {
        double[][] baselines = new double[count][];
        try {
            for (int s = 0; s < blocks.size(); s++) {
                int scenario = s;
                blocks.get(s).run(ensembles.get(s).scenario(), base.seed(), new Consecutive(first, count), run -> {
                    int k = (int) (run.number() - first);
                    baselines[k] = scenario == 0 ? run.measures().clone() : baselines[k];
                    summary.accept(scenario, run, baselines[k]);
                });
            }
            return true;
        } catch (InputException | ComputationException failure) {
            return false;
        }
    }

    private static final class Consecutive implements RunBlock.Source {
        private final long end;
        private long next;

        Consecutive(long first, int count) {
            next = first;
            end = first + count;
        }

        @Override
        public long next() {
            return next < end ? next++ : 0;
        }

        @Override
        public long remaining() {
            return end - next;
        }
    }

    private record Blocks(
            PortableRuns runs,
            ScenarioChoice choice,
            @Nullable ParameterDraws draws,
            Smoothing smoothing,
            long size) implements Reducible<PairedSummary> {
        @Override
        public PairedSummary block(long from, long to, int threads) {
            return new PairedRuns(
                            runs.scenario().model().open(),
                            runs.open(from, to, threads),
                            runs.request(),
                            choice,
                            draws,
                            smoothing)
                    .here(to - from);
        }

        @Override
        public PairedSummary merge(PairedSummary some, PairedSummary more) {
            return some.merge(more);
        }
    }
}
