package org.eyam.internal.fit.optimise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One side of a profile likelihood: the least value of an objective as one unknown moves away from the minimum.
 *
 * @param limit where the profile has risen by the threshold
 * @param open whether it reached the bound first, which is then the limit
 * @param lowest the lowest point that it met, which may be below the supposed minimum
 * @param trace pairs of a position and the root of twice the rise there
 */
public record LikelihoodProfile(double limit, boolean open, SearchResult lowest, double[] trace) {
    private static final int MOST_POINTS = 60;
    private static final double TOLERANCE = 1e-5;

    /** A position, as its distance from the minimum, with the root of twice the rise, which is nearly linear in that. */
    private record Point(double distance, double root, double[] z) {}

    /**
     * Walks along direction i.
     *
     * @param step to where the limit is expected, up or down
     * @param follow how each number is expected to move for a unit of this one
     */
    public static LikelihoodProfile walk(
            Minimiser minimiser, SearchResult best, int i, double step, double[] follow, double threshold) {
        double origin = best.z()[i];
        double sign = Math.signum(step);
        double bound =
                step > 0 ? minimiser.bounds().upper()[i] : minimiser.bounds().lower()[i];
        double room = Math.abs(bound - origin);
        double target = Math.sqrt(2 * threshold);
        Point inside = new Point(0, 0, best.z());
        Point last = inside;
        Point outside = null;
        SearchResult lowest = best;
        double[] slope = follow.clone();
        double[] trace = {};
        double distance = Math.min(room, Math.abs(step));
        for (int k = 0; k < MOST_POINTS && inside.distance < room; k++) {
            double position = distance == room ? bound : origin + sign * distance;
            SearchResult found = minimiser.minimise(start(minimiser, inside.z, i, position, slope), i, TOLERANCE);
            lowest = found.value() < lowest.value() ? found : lowest;
            Point here = new Point(distance, Math.sqrt(2 * Math.max(0, found.value() - best.value())), found.z());
            trace = Arrays.copyOf(trace, trace.length + 2);
            trace[trace.length - 2] = position;
            trace[trace.length - 1] = here.root;
            if (Math.abs(here.root - target) < 2e-3) {
                double secant = secant(last, here, target);
                double limit = Math.abs(secant - distance) < 0.01 * distance ? Math.min(room, secant) : distance;
                return new LikelihoodProfile(origin + sign * limit, false, lowest, trace);
            }
            if (here.root < target) {
                for (int j = 0; j < slope.length && distance > inside.distance; j++) {
                    slope[j] = (here.z[j] - inside.z[j]) / (here.z[i] - inside.z[i]);
                }
                inside = here;
                outside = outside != null && outside.distance > distance ? outside : null;
            } else if (outside != null && outside.distance == distance) {
                break;
            } else {
                outside = here;
            }
            distance = Math.min(room, next(inside, outside, last, here, target, k));
            last = here;
        }
        boolean open = inside.distance >= room;
        return new LikelihoodProfile(open ? bound : origin + sign * inside.distance, open, lowest, trace);
    }

    private static double[] start(Minimiser minimiser, double[] from, int i, double position, double[] slope) {
        double[] plain = from.clone();
        plain[i] = position;
        double[] led = from.clone();
        for (int j = 0; j < led.length; j++) {
            led[j] = j == i ? position : minimiser.bounds().clamp(j, from[j] + slope[j] * (position - from[i]));
        }
        return Double.isFinite(minimiser.objective().at(led)) ? led : plain;
    }

    private static double secant(Point last, Point here, double target) {
        return here.distance + (target - here.root) * (here.distance - last.distance) / (here.root - last.root);
    }

    private static double next(
            Point inside, @Nullable Point outside, Point last, Point here, double target, int tries) {
        double secant = secant(last, here, target);
        if (outside == null) {
            return secant > here.distance ? Math.min(secant, 3 * here.distance) : 3 * here.distance;
        }
        if (outside.distance - inside.distance < 1e-3 * outside.distance) {
            // A jump is either real, or a search that lost the valley on a long stride: try it again from close by.
            return outside.distance;
        }
        boolean trusted = secant > inside.distance && secant < outside.distance && (tries < 6 || tries % 2 == 0);
        return trusted ? secant : (inside.distance + outside.distance) / 2;
    }

    /** Whether the last point that it tried has no value. */
    public boolean endsAtInfeasiblePoint() {
        return trace.length > 0 && Double.isInfinite(trace[trace.length - 1]);
    }

    /** As numbers alone, for a checkpoint. */
    public double[] packed() {
        double[] point = lowest.packed();
        double[] packed = Arrays.copyOf(point, point.length + 2 + trace.length);
        packed[point.length] = limit;
        packed[point.length + 1] = open ? 1 : 0;
        System.arraycopy(trace, 0, packed, point.length + 2, trace.length);
        return packed;
    }

    /** @param size how many numbers a point has */
    public static LikelihoodProfile unpack(double[] packed, int size) {
        return new LikelihoodProfile(
                packed[size + 2],
                packed[size + 3] != 0,
                SearchResult.unpack(Arrays.copyOf(packed, size + 2)),
                Arrays.copyOfRange(packed, size + 4, packed.length));
    }
}
