package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.EventRules;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Op;

/** Takes measures over the whole of a run's path. For one thread. */
final class Measures {
    /** The part that all threads share. */
    static final class Shape {
        final List<Measure> all;
        /** The kinds of those that need the path and not only its end. */
        final Measure.Kind[] kinds;
        /** Their quantities, negated for a minimum. */
        final Watch.Shape along;

        private final Formulas atEnd;

        Shape(List<Measure> measures, Dynamics dynamics) {
            all = measures;
            List<Measure.Kind> followed = new ArrayList<>();
            List<Expr> watched = new ArrayList<>();
            List<Expr> last = new ArrayList<>();
            for (Measure measure : measures) {
                Expr of = dynamics.lower(measure.of());
                last.add(of);
                if (needsPath(measure)) {
                    followed.add(measure.kind());
                    watched.add(
                            switch (measure.kind()) {
                                case MIN -> Expr.of(Op.NEG, of);
                                case FIRST_TIME, TIME_IN -> EventRules.truth(of);
                                default -> of;
                            });
                }
            }
            kinds = followed.toArray(new Measure.Kind[0]);
            along = new Watch.Shape(watched, dynamics);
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

    final Watch watch;
    /** The greatest value so far (NaN once any was), the integral, or the first time. */
    final double[] value;
    /** When the greatest value was first met. */
    final double[] when;

    private final Shape shape;
    private final Measure.Kind[] kinds;
    private final Evaluator atEnd;
    private final double[][] samples;

    Measures(Shape shape, int slots) {
        this.shape = shape;
        kinds = shape.kinds;
        watch = new Watch(shape.along, slots);
        atEnd = shape.atEnd.evaluator();
        value = new double[kinds.length];
        when = new double[kinds.length];
        samples = new double[Search.INTERVALS + 1][kinds.length];
    }

    private static boolean needsPath(Measure measure) {
        return measure.kind() != Measure.Kind.FINAL && measure.kind() != Measure.Kind.TOTAL;
    }

    static boolean isIntegral(Measure.Kind kind) {
        return kind == Measure.Kind.AVERAGE || kind == Measure.Kind.TIME_IN;
    }

    void bind(double[] parameters) {
        watch.bind(parameters);
        atEnd.bind(parameters);
    }

    void start(double time) {
        watch.restart();
        for (int i = 0; i < kinds.length; i++) {
            boolean first = kinds[i] == Measure.Kind.FIRST_TIME;
            value[i] = isIntegral(kinds[i]) ? 0 : first ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            when[i] = time;
        }
    }

    /** Takes in a state that may last no time, as before an event. */
    void point(double time, double[] state) {
        if (kinds.length > 0) {
            meet(time, watch.values(time, state));
        }
    }

    /** {@link DirectStep} does the same in vector lanes, for a segment that holds. */
    void observe(Segment segment, double from, double to) {
        double time = from;
        do {
            double end = time < to ? watch.pieceEnd(segment, time, to) : to;
            if (watch.steady(segment)) {
                double[] now = watch.values(time, segment.at(time));
                meet(time, now);
                integrate(now, end - time);
            } else {
                follow(segment, time, end);
            }
            if (end > time && (!watch.steady(segment) || end < to)) {
                meetFirst(end, watch.passing(segment, end));
            }
            time = end;
        } while (time < to);
    }

    private void meet(double time, double[] now) {
        meetFirst(time, now);
        for (int i = 0; i < kinds.length; i++) {
            if (isPeak(i) && (now[i] > value[i] || Double.isNaN(now[i]))) {
                value[i] = now[i];
                when[i] = time;
            }
        }
    }

    private void meetFirst(double time, double[] now) {
        for (int i = 0; i < kinds.length; i++) {
            if (kinds[i] == Measure.Kind.FIRST_TIME && now[i] != 0 && time < value[i]) {
                value[i] = time;
            }
        }
    }

    private boolean isPeak(int i) {
        return !isIntegral(kinds[i]) && kinds[i] != Measure.Kind.FIRST_TIME;
    }

    private void integrate(double[] now, double length) {
        for (int i = 0; i < kinds.length; i++) {
            if (isIntegral(kinds[i])) {
                value[i] += now[i] * length;
            }
        }
    }

    private void follow(Segment segment, double from, double to) {
        for (int s = 0; s <= Search.INTERVALS; s++) {
            double time = Search.sample(from, to, s);
            System.arraycopy(watch.values(time, segment.at(time)), 0, samples[s], 0, kinds.length);
            meet(time, samples[s]);
        }
        boolean averages = false;
        for (int i = 0; i < kinds.length; i++) {
            if (kinds[i] == Measure.Kind.AVERAGE && segment.rough()) {
                double inner = 4 * samples[1][i] + 2 * samples[2][i] + 4 * samples[3][i];
                value[i] += (samples[0][i] + inner + samples[4][i]) / 12 * (to - from);
            }
            averages |= kinds[i] == Measure.Kind.AVERAGE && !segment.rough();
            if (kinds[i] == Measure.Kind.TIME_IN) {
                value[i] += samples[Search.INTERVALS / 2][i] * (to - from);
            }
            for (int s = 0; s < Search.INTERVALS && isPeak(i) && !segment.rough(); s += 2) {
                if (Search.mayPeak(samples[s][i], samples[s + 1][i], samples[s + 2][i], value[i])) {
                    int index = i;
                    double peak = Search.peak(
                            Search.sample(from, to, s),
                            Search.sample(from, to, s + 2),
                            time -> watch.values(time, segment.at(time))[index]);
                    meet(peak, watch.values(peak, segment.at(peak)));
                }
            }
        }
        for (int n = 0; n < NODES.length && averages; n++) {
            double time = from + NODES[n] * (to - from);
            double[] now = watch.values(time, segment.at(time));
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
            if (needsPath(shape.all.get(m))) {
                out[m] = switch (kinds[i]) {
                    case MIN -> 0 - value[i];
                    case TIME_OF_MAX -> Double.isNaN(value[i]) ? Double.NaN : when[i];
                    case AVERAGE -> time > startTime ? value[i] / (time - startTime) : out[m];
                    case FIRST_TIME -> value[i] <= time ? value[i] : Double.NaN;
                    default -> value[i];
                };
                i++;
            }
        }
    }
}
