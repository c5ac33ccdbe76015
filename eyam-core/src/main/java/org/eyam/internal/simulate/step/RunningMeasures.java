package org.eyam.internal.simulate.step;

import org.eyam.internal.model.Measure;

/** The measures of a trajectory so far: peaks, integrals and first passage times. For one thread. */
public final class RunningMeasures {
    /** The greatest value so far (NaN once any was), the integral, or the first time. */
    public final double[] value;

    /** When the greatest value was first met. */
    public final double[] when;

    private final Measure.Kind[] kinds;

    public RunningMeasures(Measure.Kind[] kinds) {
        this.kinds = kinds;
        value = new double[kinds.length];
        when = new double[kinds.length];
    }

    public static boolean isIntegral(Measure.Kind kind) {
        return kind == Measure.Kind.AVERAGE || kind == Measure.Kind.TIME_IN;
    }

    public static boolean isPeak(Measure.Kind kind) {
        return !isIntegral(kind) && kind != Measure.Kind.FIRST_TIME;
    }

    public void start(double time) {
        for (int i = 0; i < kinds.length; i++) {
            boolean first = kinds[i] == Measure.Kind.FIRST_TIME;
            value[i] = isIntegral(kinds[i]) ? 0 : first ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            when[i] = time;
        }
    }

    /** Takes quantities that hold from one time to another. */
    public void hold(double from, double to, double[] now) {
        for (int i = 0; i < kinds.length; i++) {
            if (isIntegral(kinds[i])) {
                value[i] += now[i] * (to - from);
            } else {
                record(i, from, now[i]);
            }
        }
    }

    /** Takes the quantities at one moment. */
    public void record(double time, double[] now) {
        for (int i = 0; i < kinds.length; i++) {
            if (!isIntegral(kinds[i])) {
                record(i, time, now[i]);
            }
        }
    }

    public void recordFirstTimes(double time, double[] now) {
        for (int i = 0; i < kinds.length; i++) {
            if (kinds[i] == Measure.Kind.FIRST_TIME) {
                record(i, time, now[i]);
            }
        }
    }

    private void record(int i, double time, double now) {
        if (kinds[i] == Measure.Kind.FIRST_TIME) {
            value[i] = now != 0 && time < value[i] ? time : value[i];
        } else if (now > value[i] || Double.isNaN(now)) {
            value[i] = now;
            when[i] = time;
        }
    }
}
