package org.eyam.internal.analyze.cycles;

import java.util.Arrays;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.arclength.Continuation;
import org.eyam.internal.analyze.arclength.CurvePoint;
import org.jspecify.annotations.Nullable;

/** Chooses into how many segments an orbit is cut for shooting, and where, as it changes along a branch. For one thread. */
final class Segmentation {
    /** An orbit that magnifies errors more than this is cut into many segments. */
    private static final double SENSITIVE = 20;

    private static final int FEW_SEGMENTS = 6;
    private static final int MOST_SEGMENTS = 12;
    private static final int MOST_UNKNOWNS = 200;

    private final OrbitEquations equations;

    Segmentation(OrbitEquations equations) {
        this.equations = equations;
    }

    /** How many suit a cycle that has just branched off. */
    int first() {
        return equations.isForced() ? 1 : allowed(FEW_SEGMENTS);
    }

    /** Whether a single node has drifted into a fast part of the orbit, where the multipliers would lose their digits. */
    boolean hasDrifted(Cycle cycle) {
        return !equations.isForced()
                && cycle.shooting.segments == 1
                && cycle.paceAtStart() > 20 * Math.max(1, cycle.calmPace());
    }

    /** A few nodes fix the phase better than one, but a relaxation oscillation is best shot from its slow part alone. */
    int suited(Cycle cycle, boolean afterFailure) {
        boolean sensitive =
                cycle.magnification() > (cycle.shooting.segments > FEW_SEGMENTS ? SENSITIVE / 4 : SENSITIVE);
        boolean one = equations.isForced() || cycle.outline().isUneven();
        int usual = sensitive ? MOST_SEGMENTS : one ? 1 : FEW_SEGMENTS;
        return allowed(afterFailure ? cycle.shooting.segments < MOST_SEGMENTS ? MOST_SEGMENTS : 1 : usual);
    }

    /** A node must not cross an event as the orbit changes, and only the first is kept clear of them. */
    private int allowed(int segments) {
        return equations.hasThresholds
                ? 1
                : Math.max(1, Math.min(segments, MOST_UNKNOWNS / equations.live.length) / 2 * 2);
    }

    /** The same point, with its first node where the orbit is calm, and with other segments. */
    @Nullable
    CurvePoint<Cycle> recast(CurvePoint<Cycle> point, int segments) {
        Cycle cycle = point.solution();
        Shooting old = cycle.shooting;
        try {
            Shooting shooting =
                    Shooting.along(equations, cycle.outline(), cycle.nodes[0], cycle.period, segments, old.multiple);
            double shift = equations.isForced() ? 0 : cycle.outline().calmTime / cycle.period;
            double[] scales = old.scales(point.unknowns());
            double[] tangent = Continuation.unit(point.tangent(), scales);
            double[] ahead = point.unknowns().clone();
            Arrays.setAll(ahead, i -> ahead[i] + 1e-6 * tangent[i] * scales[i]);
            double[] here = shooting.unknowns(cycle.nodes, cycle.period, cycle.value, shift);
            double[] way = shooting.unknowns(old.nodes(ahead), old.period(ahead), ahead[ahead.length - 1], shift);
            Arrays.setAll(way, i -> way[i] - here[i]);
            return new Continuation<>(shooting, equations.range).correct(here, way);
        } catch (ComputationException | InputException undefined) {
            return null;
        }
    }
}
