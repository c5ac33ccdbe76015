package org.eyam.internal.ensemble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eyam.internal.model.Constraints;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.text.Numbers;

/** Collects the runs' warnings, and counts those that stopped early. */
public final class RunWarnings implements Serializable {
    private static final int MOST_WARNINGS = 10;

    private record Warning(long run, String text) {}

    /** For each subject, the message of the lowest-numbered run, so that they do not depend on the threads. */
    private final Map<String, Warning> warnings = new TreeMap<>();

    private long runs;
    private long stopped;

    public void accept(Recording run) {
        runs++;
        stopped += run.run().stopped() ? 1 : 0;
        if (!run.run().warnings().isEmpty()) {
            run.run().warnings().forEach((subject, text) -> keep(subject, new Warning(run.number(), text)));
        }
    }

    /** Counts runs that neither stopped nor warned. */
    void acceptQuiet(int count) {
        runs += count;
    }

    private void keep(String subject, Warning warning) {
        warnings.merge(subject, warning, (a, b) -> a.run() <= b.run() ? a : b);
    }

    public void merge(RunWarnings other) {
        runs += other.runs;
        stopped += other.stopped;
        other.warnings.forEach(this::keep);
    }

    public List<String> warnings() {
        List<String> texts = new ArrayList<>();
        for (Warning warning : warnings.values()) {
            if (texts.size() == MOST_WARNINGS) {
                texts.add("there are " + (warnings.size() - MOST_WARNINGS) + " more warnings like these");
                break;
            }
            texts.add(warning.text());
        }
        return texts;
    }

    /** Adds the warnings, and the value {@code stopped} for a model that can stop. */
    void addTo(ReportBuilder report, Ensemble job) {
        report.warnings(warnings());
        if (!job.scenario().model().stops().isEmpty()) {
            long count = stopped == runs ? job.runs() : stopped;
            report.value("stopped", count);
            if (count > 0) {
                boolean constrained = job.scenario().model().stops().stream().allMatch(Constraints::isConstraint);
                report.warning((job.runs() == 1
                                ? "the run"
                                : Numbers.count(count) + " of " + Numbers.count(job.runs()) + " runs")
                        + (constrained ? " broke a constraint" : " met a `stop when`")
                        + "; later rows hold the state at that moment");
            }
        }
    }
}
