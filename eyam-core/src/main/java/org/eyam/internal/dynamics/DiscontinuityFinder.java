package org.eyam.internal.dynamics;

import java.util.Map;
import java.util.TreeMap;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Series;

/**
 * Locates the breaks of a {@link TimeDependence} to the last bit by interval arithmetic, and limits steps so that they resolve
 * its smooth parts. For one thread.
 */
public final class DiscontinuityFinder {
    private static final double FOREVER = 1e300;
    /** Intervals can fail to settle a condition that only grazes its threshold; then the search coarsens. */
    private static final int TRIES_BEFORE_COARSENING = 4000;

    private static final int MOST_REMEMBERED = 1 << 16;

    private final TimeDependence timeline;
    private final IntervalBounds switches;
    private final IntervalBounds arguments;
    private final double[] now;

    /** The values of the {@link TimeDependence#switchParameters} for which the {@link #stretches} hold. */
    private final double[] boundTo;
    /** FROM and TO of each interpolation in turn. */
    private final double[] ends;
    /** Every run meets the same breaks, so they are found once: the start of a stretch, and its end. */
    private final TreeMap<Double, Double> stretches = new TreeMap<>();

    DiscontinuityFinder(TimeDependence timeline) {
        this.timeline = timeline;
        this.switches = new IntervalBounds(timeline.switches);
        this.arguments = new IntervalBounds(timeline.arguments);
        this.ends = new double[2 * timeline.interpolations.size()];
        this.boundTo = new double[timeline.switchParameters.length];
        this.now = new double[timeline.switches.size()];
    }

    public void bind(double[] parameters) {
        switches.bind(parameters);
        arguments.bind(parameters);
        for (int i = 0; i < boundTo.length; i++) {
            if (boundTo[i] != parameters[timeline.switchParameters[i]]) {
                boundTo[i] = parameters[timeline.switchParameters[i]];
                stretches.clear();
            }
        }
        for (int i = 0; i < ends.length; i++) {
            ends[i] = timeline.interpolations.get(i / 2).arg(1 + i % 2).evaluate(parameters);
        }
    }

    /** The first time after this one at which the expressions are on another branch, or infinity. */
    public double nextBreak(double time, double[] state) {
        double next = now.length == 0 ? Double.POSITIVE_INFINITY : nextSwitch(time, state);
        for (int i = 0; i < ends.length; i += 2) {
            next = Math.min(
                    next, timeline.interpolations.get(i / 2).interpolation().nextBreak(time, ends[i], ends[i + 1]));
        }
        for (Series series : timeline.series) {
            int knot = series.knotAt(time) + 1;
            if (knot < series.knots()) {
                next = Math.min(next, series.time(knot));
            }
        }
        return next;
    }

    private double nextSwitch(double time, double[] state) {
        Map.Entry<Double, Double> known = stretches.floorEntry(time);
        if (known != null && time < known.getValue()) {
            return known.getValue();
        }
        double next = search(time, state);
        if (!timeline.readsState && stretches.size() < MOST_REMEMBERED) {
            stretches.put(time, next);
        }
        return next;
    }

    private double search(double time, double[] state) {
        switches.enclose(time, time, state);
        for (int i = 0; i < now.length; i++) {
            now[i] = switches.lower(i);
        }
        if (unchanged(time, FOREVER, state)) {
            return Double.POSITIVE_INFINITY;
        }
        double clear = time;
        double width = 1;
        double grain = 0;
        for (int tries = 1; clear < FOREVER; tries++) {
            if (tries >= TRIES_BEFORE_COARSENING && tries % 50 == 0) {
                grain = Math.max(2 * grain, 1e-15 * Math.max(1, Math.abs(clear)));
            }
            double adjacent = Math.nextUp(clear);
            double to = Math.max(clear + width, adjacent);
            if (unchanged(adjacent, to, state) || to - clear <= grain && unchanged(to, to, state)) {
                width = 2 * (to - clear);
                clear = to;
            } else if (!unchanged(adjacent, adjacent, state)) {
                return adjacent;
            } else {
                width = (to - clear) / 4;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private boolean unchanged(double from, double to, double[] state) {
        switches.enclose(from, to, state);
        for (int i = 0; i < now.length; i++) {
            boolean same = switches.lower(i) == now[i] && switches.upper(i) == now[i];
            if (!same && !(Double.isNaN(now[i]) && Double.isNaN(switches.lower(i)))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Shortens a step until no sinusoid, exponential or quotient of time varies much within it. An adaptive method could
     * otherwise step over a smooth pulse.
     */
    public double resolve(double time, double step, double[] state) {
        if (timeline.operations.isEmpty()) {
            return step;
        }
        double shortest = 1e-7 * Math.max(1, Math.abs(time));
        double length = Math.min(step, FOREVER);
        while (length > shortest && !resolved(time, Math.nextDown(time + length), state)) {
            length = length > 1e6 * Math.max(1, Math.abs(time)) ? 1e6 * Math.max(1, Math.abs(time)) : length / 2;
        }
        return length;
    }

    private boolean resolved(double from, double to, double[] state) {
        arguments.enclose(from, to, state);
        for (int i = 0; i < timeline.operations.size(); i++) {
            double lower = arguments.lower(i);
            double upper = arguments.upper(i);
            Operator op = timeline.operations.get(i);
            boolean coarse;
            if (op == Operator.DIV) {
                coarse = lower > 0 ? upper > 8 * lower : upper < 0 && lower < 8 * upper;
            } else if (op.variation() == Operator.Variation.PERIODIC) {
                coarse = upper - lower > 1;
            } else {
                // Far enough out, an exponential is nothing or has overflowed.
                coarse = upper - lower > 2 && upper > -50 && lower < 750;
            }
            if (coarse) {
                return false;
            }
        }
        return true;
    }
}
