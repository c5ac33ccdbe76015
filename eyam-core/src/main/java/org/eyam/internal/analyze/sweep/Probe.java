package org.eyam.internal.analyze.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.Collector;
import org.eyam.internal.ensemble.Ensemble;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.ensemble.Remarks;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.Block;
import org.eyam.internal.simulate.Curves;
import org.eyam.internal.simulate.LaneWarmUp;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Tally;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.jspecify.annotations.Nullable;

/** Does an experiment at one point after another. For one thread. */
final class Probe implements Claims.Worker {
    /** Only means and spreads are wanted, and those are exact at any capacity. */
    private static final int CAPACITY = 64;

    /** Fewer runs than this would leave most vector lanes idle. */
    private static final int MANY_RUNS = 128;

    private final Experiment experiment;
    private final Ensemble job;
    private final Design design;
    private final Outcomes outcomes;
    private final int threads;
    private final int last;
    private final List<String> measures;
    private final boolean delicate;
    private double[] times;
    private @Nullable Recording recording;
    private @Nullable Block block;
    private @Nullable Curves curves;
    private final @Nullable LaneWarmUp lanes;

    /** @param threads how many share each point's runs */
    Probe(Experiment experiment, Design design, Outcomes outcomes, int threads, int last) {
        this.experiment = experiment;
        this.job = experiment.runs();
        this.design = design;
        this.outcomes = outcomes;
        this.threads = threads;
        this.last = last;
        measures = experiment.measures();
        lanes = last >= MANY_RUNS && Curves.suit(job.plan(), job.times().length)
                ? job.plan().lanes()
                : null;
        times = job.times();
        FlatModel model = job.scenario().model();
        delicate = !model.events().isEmpty()
                || model.states().size() > model.populations().size();
    }

    @Override
    public long visitTogether(int from, int to) {
        if (lanes == null || to - from < Curves.SIZE / 4) {
            return 0;
        }
        List<LaneProgram> programs = lanes.ready();
        if (programs == null) {
            return timeSingly(lanes, from, to);
        }
        List<Scenario> scenarios = new ArrayList<>();
        try {
            for (int point = from; point < to; point++) {
                Scenario scenario = job.scenario().with(design.names(), design.point(point));
                prepare(scenario);
                if (times != job.times()) {
                    return 0;
                }
                scenarios.add(scenario);
            }
        } catch (InputException toldOfSingly) {
            return 0;
        }
        if (curves == null) {
            curves = new Curves(job.plan(), job.tuning(), times, programs);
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
            Scenario scenario = job.scenario().with(design.names(), design.point(point));
            prepare(scenario);
            if (experiment.hasSpread()) {
                many(scenario, point);
            } else {
                keep(recording(scenario).record(job.seed(), job.first()), point);
            }
        } catch (InputException | ComputationException failure) {
            recording = null;
            outcomes.troubles.failed(point, failure);
        }
    }

    private void prepare(Scenario scenario) {
        if (delicate || !isFinite(scenario.parameters()) || !isFinite(scenario.starts())) {
            experiment.check().accept(scenario);
        }
        if (experiment.observed() == null) {
            double end = experiment.end().applyAsDouble(scenario);
            if (end != times[0]) {
                times = new double[] {end};
                recording = null;
                block = null;
            }
        }
        if (!(times[0] >= scenario.startTime())) {
            throw new InputException("the model starts at time " + Numbers.brief(scenario.startTime()) + ", after time "
                    + Numbers.brief(times[0]) + ", which is asked for");
        }
    }

    private static boolean isFinite(double[] values) {
        double zero = 0;
        for (double value : values) {
            zero += 0 * value;
        }
        return zero == 0;
    }

    private Recording recording(Scenario scenario) {
        if (recording == null) {
            recording = new Recording(job.plan(), job.tuning(), times);
        }
        return recording.bind(scenario);
    }

    private double value(Recording run, int measure) {
        Observed observed = experiment.observed();
        return observed == null ? run.measures()[measure] : observed.rmse(run.rows());
    }

    private void keep(Recording run, int point) {
        for (int k = 0; k < measures.size(); k++) {
            double value = value(run, k);
            outcomes.set(point, k, value);
            if (Double.isNaN(value)) {
                outcomes.troubles.add("`" + measures.get(k) + "` has no value", point, "its cell is empty");
            }
        }
        if (!run.run().warnings().isEmpty()) {
            Remarks remarks = new Remarks();
            remarks.accept(run);
            note(remarks, point);
        }
    }

    private void note(Remarks remarks, int point) {
        remarks.warnings().stream().limit(1).forEach(text -> outcomes.troubles.add("a warning", point, text));
    }

    private void many(Scenario scenario, int point) {
        Sample sample;
        try {
            sample = threads > 1
                    ? new Ensemble(
                                    job.plan(),
                                    job.tuning(),
                                    scenario,
                                    times,
                                    job.seed(),
                                    job.first(),
                                    job.runs(),
                                    threads,
                                    Progress.NONE)
                            .collect(Sample::new)
                    : inBlock(scenario, point);
        } catch (InputException | ComputationException failure) {
            // Which run fails first depends on the threads and lanes, so tell of the one with the lowest number.
            block = null;
            Recording again = recording(scenario);
            for (long k = 0; k < job.runs(); k++) {
                again.record(job.seed(), job.first() + k);
            }
            throw failure;
        }
        for (int k = 0; k < measures.size(); k++) {
            outcomes.set(point, k, sample.tallies[k]);
            if (sample.tallies[k].undefined() > 0) {
                outcomes.troubles.add(
                        "`" + measures.get(k) + "` has no value in some runs",
                        point,
                        "the summary is of the other runs");
            }
        }
        note(sample.remarks, point);
    }

    private Sample inBlock(Scenario scenario, int point) {
        if (block == null) {
            block = new Block(job.plan(), job.tuning(), times);
        }
        Sample sample = new Sample();
        // The points to come count towards repaying the warm-up of vector code.
        long ahead = job.runs() < MANY_RUNS ? 0 : job.runs() * (last - point - 1) / job.threads();
        Block.Source numbers = new Block.Source() {
            private long made;

            @Override
            public long next() {
                return made < job.runs() ? job.first() + made++ : 0;
            }

            @Override
            public long remaining() {
                return job.runs() - made + ahead;
            }
        };
        block.run(scenario, job.seed(), numbers, sample::accept);
        return sample;
    }

    /** The runs at one point. */
    private final class Sample implements Collector<Sample> {
        final Tally[] tallies = new Tally[measures.size()];
        final Remarks remarks = new Remarks();

        Sample() {
            Arrays.setAll(tallies, k -> new Tally(CAPACITY));
        }

        @Override
        public void accept(Recording run) {
            remarks.accept(run);
            for (int k = 0; k < tallies.length; k++) {
                tallies[k].add(value(run, k));
            }
        }

        @Override
        public void merge(Sample other) {
            remarks.merge(other.remarks);
            for (int k = 0; k < tallies.length; k++) {
                tallies[k].merge(other.tallies[k]);
            }
        }

        @Override
        public long mostBytes() {
            return 4096L * tallies.length;
        }
    }
}
