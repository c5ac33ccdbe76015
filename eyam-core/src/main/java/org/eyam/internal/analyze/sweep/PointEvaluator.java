package org.eyam.internal.analyze.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.RunWarnings;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.batch.LaneWarmUp;
import org.eyam.internal.simulate.batch.OdeBatch;
import org.eyam.internal.simulate.batch.RunBlock;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** Does an experiment at one point after another. For one thread. */
final class PointEvaluator implements PointScheduler.Worker {
    /** Fewer runs than this would leave most vector lanes idle. */
    private static final int MANY_RUNS = 128;

    private final Experiment experiment;
    private final Ensemble job;
    private final Design design;
    private final PointSummaries outcomes;
    private final int threads;
    private final int last;
    private final LongConsumer ran;
    private final List<String> measures;
    private double[] times;
    private @Nullable Recording recording;
    private @Nullable RunBlock block;
    private @Nullable OdeBatch curves;
    private final @Nullable LaneWarmUp lanes;

    /**
     * @param threads how many share each point's runs
     * @param ran is told how many more runs have been made, where a point has many
     */
    PointEvaluator(
            Experiment experiment, Design design, PointSummaries outcomes, int threads, int last, LongConsumer ran) {
        this.ran = ran;
        this.experiment = experiment;
        this.job = experiment.runs();
        this.design = design;
        this.outcomes = outcomes;
        this.threads = threads;
        this.last = last;
        measures = experiment.measures();
        lanes = last >= MANY_RUNS && OdeBatch.suit(job.plan(), job.times().length) ? LaneWarmUp.of(job.plan()) : null;
        times = job.times();
    }

    @Override
    public long visitTogether(int from, int to) {
        if (lanes == null || to - from < OdeBatch.SIZE / 4) {
            return 0;
        }
        List<LaneProgram> programs = lanes.ready();
        if (programs == null) {
            return timeSingly(lanes, from, to);
        }
        List<Scenario> scenarios = new ArrayList<>();
        try {
            for (int point = from; point < to; point++) {
                Scenario scenario = experiment.scenario(design, point);
                if (experiment.times(scenario) != job.times()) {
                    return 0;
                }
                scenarios.add(scenario);
            }
        } catch (InputException reportedLater) {
            return 0;
        }
        if (curves == null) {
            curves = new OdeBatch(job.plan(), job.settings(), job.times(), programs);
        }
        return curves.solve(scenarios, (run, lane) -> keep(run, from + lane));
    }

    /** The warm-up needs to know how much scalar work there is. */
    private long timeSingly(LaneWarmUp warmUp, int from, int to) {
        long began = System.nanoTime();
        long steps = 0;
        for (int point = from; point < to; point++) {
            visit(point);
            steps += recording == null ? 0 : recording.run().events();
        }
        warmUp.note(System.nanoTime() - began, steps, (double) (last - to) / (to - from) / job.threads());
        return -1;
    }

    @Override
    public void visit(int point) {
        try {
            if (!experiment.hasSpread()) {
                keep(recording(prepare(point)).record(job.seed(), job.first()), point);
            } else if (threads > 1) {
                AtomicLong told = new AtomicLong();
                Progress counting =
                        (task, done, total) -> ran.accept(Math.max(0, done - told.getAndAccumulate(done, Math::max)));
                Ensemble all = experiment.at(design, point, 0, job.runs(), counting);
                all.collect(() -> new PointRuns(experiment)).addTo(outcomes, point, measures);
            } else {
                inBlock(prepare(point), point).addTo(outcomes, point, measures);
            }
        } catch (InputException | ComputationException failure) {
            recording = null;
            outcomes.failures.failed(point, failure);
        }
    }

    private Scenario prepare(int point) {
        Scenario scenario = experiment.scenario(design, point);
        double[] wanted = experiment.times(scenario);
        if (wanted[0] != times[0]) {
            times = wanted;
            recording = null;
            block = null;
        }
        return scenario;
    }

    private Recording recording(Scenario scenario) {
        if (recording == null) {
            recording = new Recording(job.plan(), job.settings(), times);
        }
        return recording.bind(scenario);
    }

    private void keep(Recording run, int point) {
        for (int k = 0; k < measures.size(); k++) {
            double value = experiment.value(run, k);
            outcomes.set(point, k, value);
            if (Double.isNaN(value)) {
                outcomes.failures.add("`" + measures.get(k) + "` has no value", point, "its cell is empty");
            }
        }
        if (!run.run().warnings().isEmpty()) {
            RunWarnings runWarnings = new RunWarnings();
            runWarnings.accept(run);
            runWarnings.warnings().stream().limit(1).forEach(text -> outcomes.failures.add("a warning", point, text));
        }
    }

    private PointRuns inBlock(Scenario scenario, int point) {
        if (block == null) {
            block = new RunBlock(job.plan(), job.settings(), times);
        }
        PointRuns sample = new PointRuns(experiment);
        // The points to come count towards repaying the warm-up of vector code.
        long ahead = job.runs() < MANY_RUNS ? 0 : job.runs() * (last - point - 1) / job.threads();
        RunBlock.Source numbers = new RunBlock.Source() {
            private long made;
            private long told;

            @Override
            public long next() {
                if (job.runs() >= MANY_RUNS && made > told && (made - told == MANY_RUNS || made == job.runs())) {
                    ran.accept(made - told);
                    told = made;
                }
                return made < job.runs() ? job.first() + made++ : 0;
            }

            @Override
            public long remaining() {
                return job.runs() - made + ahead;
            }
        };
        try {
            block.run(scenario, job.seed(), numbers, sample::accept);
        } catch (InputException | ComputationException failure) {
            // Which run fails first depends on the lanes, so tell of the one with the lowest number.
            block = null;
            Recording again = recording(scenario);
            for (long k = 0; k < job.runs(); k++) {
                again.record(job.seed(), job.first() + k);
            }
            throw failure;
        }
        return sample;
    }
}
