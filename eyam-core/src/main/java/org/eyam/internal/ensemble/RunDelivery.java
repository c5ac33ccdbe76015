package org.eyam.internal.ensemble;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.model.Measure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.text.Spelling;
import org.eyam.report.SimulatedRun;
import org.jspecify.annotations.Nullable;

/** Hands each finished run to a listener, one at a time. All threads of a job share one. */
public final class RunDelivery implements Collector<RunDelivery> {
    private final Ensemble job;
    private final List<String> variables;
    private final List<String> measures;
    private final List<LocalDateTime> dates;
    private final Smoothing smoothing;
    private final Consumer<? super SimulatedRun> listener;
    private final RunWarnings warnings = new RunWarnings();
    private boolean listenerFailed;

    public RunDelivery(
            Ensemble job,
            List<String> variables,
            @Nullable Calendar calendar,
            Smoothing smoothing,
            Consumer<? super SimulatedRun> listener) {
        this.job = job;
        this.variables = List.copyOf(variables);
        this.smoothing = smoothing;
        this.listener = listener;
        measures = job.plan().measures().stream().map(Measure::text).toList();
        dates = calendar != null && Arrays.stream(job.times()).allMatch(calendar::reaches)
                ? Arrays.stream(job.times())
                        .map(calendar::date)
                        .mapToObj(Dates::dateTime)
                        .toList()
                : List.of();
    }

    /** Makes the runs, and adds their number and their warnings to a report. */
    public void run(ReportBuilder report) {
        if (job.plan().isStochastic()) {
            job.collect(() -> this);
        } else {
            // The runs are all the same, so one is made and handed over under each number.
            Recording only = job.recording().record(job.seed(), job.first());
            for (long k = 0; k < job.runs(); k++) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                deliver(only, job.first() + k);
            }
        }
        report.value("runs", job.runs());
        warnings.addTo(report, job);
    }

    @Override
    public void accept(Recording run) {
        deliver(run, run.number());
    }

    private void deliver(Recording run, long number) {
        SimulatedRun copy = new CopiedRun(
                number,
                smoothing.apply(run.rows()).clone(),
                run.measures().clone(),
                run.run().stopped());
        synchronized (this) {
            // Other threads may finish a run before they hear that the job has failed.
            if (!listenerFailed) {
                listenerFailed = true;
                warnings.accept(run);
                listener.accept(copy);
                listenerFailed = false;
            }
        }
    }

    @Override
    public void merge(RunDelivery same) {}

    @Override
    public long mostBytes() {
        return 8L * job.times().length * variables.size();
    }

    private static int indexOf(List<String> names, String name, String kind) {
        if (!names.contains(name)) {
            throw new InputException("the run has no " + kind + " `" + name + "`; it has "
                    + (names.isEmpty() ? "none" : Spelling.list(names)));
        }
        return names.indexOf(name);
    }

    private final class CopiedRun implements SimulatedRun {
        private final long number;
        private final double[] rows;
        private final double[] measured;
        private final boolean stopped;

        CopiedRun(long number, double[] rows, double[] measured, boolean stopped) {
            this.number = number;
            this.rows = rows;
            this.measured = measured;
            this.stopped = stopped;
        }

        @Override
        public long number() {
            return number;
        }

        @Override
        public double measure(String measure) {
            return measured[indexOf(measures, measure, "measure")];
        }

        @Override
        public boolean stopped() {
            return stopped;
        }

        @Override
        public List<String> variables() {
            return variables;
        }

        @Override
        public double[] times() {
            return job.times().clone();
        }

        @Override
        public List<LocalDateTime> dates() {
            return dates;
        }

        @Override
        public double[] values(String variable) {
            return RunFigures.column(rows, variables.size(), indexOf(variables, variable, "variable"));
        }
    }
}
