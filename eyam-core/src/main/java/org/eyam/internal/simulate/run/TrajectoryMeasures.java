package org.eyam.internal.simulate.run;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Measure;
import org.eyam.internal.simulate.step.ConditionTracker;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Segment;

/** Computes measures over a whole trajectory: peaks, time averages and first passage times. For one thread. */
public final class TrajectoryMeasures {
    /** The part that all threads share. */
    public static final class CompiledMeasures {
        final List<Measure> all;
        /** The kinds of those that need the path and not only its end. */
        public final Measure.Kind[] kinds;
        /** Their quantities, negated for a minimum. */
        public final ConditionTracker.CompiledConditions along;

        private final Formulas atEnd;

        CompiledMeasures(List<Measure> measures, Dynamics dynamics) {
            all = measures;
            List<Measure.Kind> followed = new ArrayList<>();
            List<Expr> watched = new ArrayList<>();
            List<Expr> last = new ArrayList<>();
            for (Measure measure : measures) {
                Expr of = measure.kind() == Measure.Kind.R0
                        ? dynamics.r0()
                        : measure.isOfParameters() ? measure.of() : dynamics.lower(measure.of());
                last.add(of);
                if (needsPath(measure)) {
                    followed.add(measure.kind());
                    watched.add(
                            switch (measure.kind()) {
                                case MIN -> Expr.of(Operator.NEG, of);
                                case FIRST_TIME, TIME_IN -> Dynamics.indicator(of);
                                default -> of;
                            });
                }
            }
            kinds = followed.toArray(new Measure.Kind[0]);
            along = new ConditionTracker.CompiledConditions(watched, dynamics);
            atEnd = Formulas.of(last);
        }
    }

    /** Five-point Gauss–Legendre quadrature on [0, 1]. */
    private static final double[] NODES = {
        0.046910077030668, 0.2307653449471585, 0.5, 0.7692346550528415, 0.953089922969332
    };

    private static final double[] WEIGHTS = {
        0.1184634425280945, 0.2393143352496832, 64.0 / 225, 0.2393143352496832, 0.1184634425280945
    };

    final ConditionTracker tracker;
    final RunningMeasures running;
    private final double[] value;

    private final CompiledMeasures compiled;
    private final Measure.Kind[] kinds;
    private final Evaluator atEnd;
    private final double[][] samples;

    TrajectoryMeasures(CompiledMeasures compiled, int slots) {
        this.compiled = compiled;
        kinds = compiled.kinds;
        tracker = new ConditionTracker(compiled.along, slots);
        atEnd = compiled.atEnd.evaluator();
        running = new RunningMeasures(kinds);
        value = running.value;
        samples = new double[RootSearch.INTERVALS + 1][kinds.length];
    }

    private static boolean needsPath(Measure measure) {
        return measure.kind() != Measure.Kind.FINAL
                && measure.kind() != Measure.Kind.TOTAL
                && !measure.isOfParameters();
    }

    void bind(double[] parameters) {
        tracker.bind(parameters);
        atEnd.bind(parameters);
    }

    void start(double time) {
        tracker.restart();
        running.start(time);
    }

    /** Takes in a state that may last no time, as before an event. */
    void point(double time, double[] state) {
        if (kinds.length > 0) {
            running.record(time, tracker.values(time, state));
        }
    }

    void observe(Segment segment, double from, double to) {
        double time = from;
        do {
            double end = time < to ? tracker.pieceEnd(segment, time, to) : to;
            if (tracker.steady(segment)) {
                running.hold(time, end, tracker.values(time, segment.at(time)));
            } else {
                sampleWithin(segment, time, end);
            }
            if (end > time && (!tracker.steady(segment) || end < to)) {
                running.recordFirstTimes(end, tracker.passing(segment, end));
            }
            time = end;
        } while (time < to);
    }

    private void sampleWithin(Segment segment, double from, double to) {
        for (int s = 0; s <= RootSearch.INTERVALS; s++) {
            double time = RootSearch.sample(from, to, s);
            System.arraycopy(tracker.values(time, segment.at(time)), 0, samples[s], 0, kinds.length);
            running.record(time, samples[s]);
        }
        boolean averages = false;
        for (int i = 0; i < kinds.length; i++) {
            if (kinds[i] == Measure.Kind.AVERAGE && segment.rough()) {
                double inner = 4 * samples[1][i] + 2 * samples[2][i] + 4 * samples[3][i];
                value[i] += (samples[0][i] + inner + samples[4][i]) / 12 * (to - from);
            }
            averages |= kinds[i] == Measure.Kind.AVERAGE && !segment.rough();
            if (kinds[i] == Measure.Kind.TIME_IN) {
                value[i] += samples[RootSearch.INTERVALS / 2][i] * (to - from);
            }
            for (int s = 0; s < RootSearch.INTERVALS && RunningMeasures.isPeak(kinds[i]) && !segment.rough(); s += 2) {
                if (RootSearch.mayPeak(samples[s][i], samples[s + 1][i], samples[s + 2][i], value[i])) {
                    int index = i;
                    double peak = RootSearch.peak(
                            RootSearch.sample(from, to, s),
                            RootSearch.sample(from, to, s + 2),
                            time -> tracker.values(time, segment.at(time))[index]);
                    running.record(peak, tracker.values(peak, segment.at(peak)));
                }
            }
        }
        for (int n = 0; n < NODES.length && averages; n++) {
            double time = from + NODES[n] * (to - from);
            double[] now = tracker.values(time, segment.at(time));
            for (int i = 0; i < kinds.length; i++) {
                value[i] += kinds[i] == Measure.Kind.AVERAGE ? now[i] * WEIGHTS[n] * (to - from) : 0;
            }
        }
    }

    /** Writes the measures of a run that has ended in this state; NaN for one that has no value. */
    void finish(double startTime, double time, double[] state, double[] out) {
        point(time, state);
        atEnd.evaluate(time, state, out);
        int i = 0;
        for (int m = 0; m < out.length; m++) {
            if (needsPath(compiled.all.get(m))) {
                out[m] = switch (kinds[i]) {
                    case MIN -> 0 - value[i];
                    case TIME_OF_MAX -> Double.isNaN(value[i]) ? Double.NaN : running.when[i];
                    case AVERAGE -> time > startTime ? value[i] / (time - startTime) : out[m];
                    case FIRST_TIME -> value[i] <= time ? value[i] : Double.NaN;
                    default -> value[i];
                };
                i++;
            }
        }
    }
}
