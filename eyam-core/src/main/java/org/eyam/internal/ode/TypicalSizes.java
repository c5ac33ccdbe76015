package org.eyam.internal.ode;

import java.util.BitSet;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Estimates how large variables are going to be, up to 1, from their values and their inflows. Too small an estimate costs only
 * time, and too large a one costs digits. For one thread.
 */
final class TypicalSizes {
    /** The size of a variable that is zero and has no inflow. */
    static final double UNKNOWN = 0;

    private static final double LEAST = 1e-52;

    /** A variable that others feed at once has their size, if it comes within this factor of it. */
    private static final double CLOSE = 0.02;

    /** Further downstream the factor is this, or sizes would dwindle along every chain of stages or patches. */
    private static final double WEAK_LINK = 1e-4;

    /** More than vector lanes have variables, so that they never meet one that was out of reach. */
    private static final int MOST_LINKS = 25;

    /** The time over which a variable's effect on its own slope is measured. */
    private static final double MOMENT = 1e-6;

    /** An inflow is taken to be at least this share of what time alone makes it within {@link #OUTLOOK}. */
    private static final double TAIL = 1e-12;

    private static final double OUTLOOK = 1000;

    final double[] sizes;

    private final OdeSystem equations;
    private final Evaluator evaluator;
    private final double[] point;
    private final double[] slopes;
    private final double[] perturbed;
    private final double[] perturbedSlopes;
    private final BitSet waiting = new BitSet();
    private @Nullable IntervalBounds future;
    private double[] parameters = {};

    /** The least size of a variable that has a value, the least of all, and the greatest. */
    private double base;

    private double lowest;
    private double highest;

    TypicalSizes(OdeSystem equations, Evaluator evaluator) {
        this.equations = equations;
        this.evaluator = evaluator;
        int count = equations.slopes().size();
        sizes = new double[count];
        point = new double[count];
        slopes = new double[count];
        perturbed = new double[count];
        perturbedSlopes = new double[count];
    }

    void bind(double[] values) {
        parameters = values;
    }

    /**
     * Estimates the sizes of some variables anew.
     *
     * @param latest the last time before the next break
     */
    void estimate(BitSet which, double time, double latest, double[] state) {
        System.arraycopy(state, 0, point, 0, point.length);
        estimateDirectly(which, time, latest);
        findLevels();
        waiting.clear();
        for (int i = which.nextSetBit(0); i >= 0; i = which.nextSetBit(i + 1)) {
            if (sizes[i] == UNKNOWN) {
                waiting.set(i);
            } else if (point[i] == 0) {
                double size = sizes[i];
                point[i] = Math.copySign(levelled(size), slopes[i]);
                sizes[i] = size >= CLOSE * base ? Math.max(size, base) : size;
            }
        }
        int links = 0;
        while (!waiting.isEmpty() && links < MOST_LINKS && passDownstream(time)) {
            links++;
        }
        for (int i = waiting.nextSetBit(0); i >= 0 && links == MOST_LINKS; i = waiting.nextSetBit(i + 1)) {
            sizes[i] = base;
        }
    }

    /** The greatest of the sizes, as last estimated. */
    double highest() {
        return highest;
    }

    /** The value, or what flows in during a unit of time or until the slope has changed by its own size, if that is more. */
    private void estimateDirectly(BitSet which, double time, double latest) {
        evaluator.evaluate(time, point, slopes);
        System.arraycopy(point, 0, perturbed, 0, point.length);
        boolean filling = false;
        for (int i = which.nextSetBit(0); i >= 0; i = which.nextSetBit(i + 1)) {
            sizes[i] = point[i] == 0 ? UNKNOWN : bounded(Math.abs(point[i]));
            if (isFilling(i)) {
                perturbed[i] += MOMENT * slopes[i];
                filling = true;
            }
        }
        if (!filling) {
            return;
        }
        evaluator.evaluate(time, perturbed, perturbedSlopes);
        IntervalBounds bounds = null;
        for (int i = which.nextSetBit(0); i >= 0; i = which.nextSetBit(i + 1)) {
            if (isFilling(i)) {
                double inflow = Math.abs(slopes[i]);
                double turnover = Math.abs(perturbedSlopes[i] - slopes[i]) / (MOMENT * inflow);
                if (inflow < TAIL && equations.slopes().get(i).uses(Operator.TIME)) {
                    // The far tail of a smooth ramp or pulse would otherwise be followed digit by digit.
                    bounds = bounds == null ? future(time, latest) : bounds;
                    double most = Math.max(-bounds.lower(i), bounds.upper(i));
                    inflow = most > inflow ? Math.max(inflow, TAIL * Math.min(1, most)) : inflow;
                }
                sizes[i] = bounded(Math.max(sizes[i], turnover > 1 ? inflow / turnover : inflow));
            }
        }
    }

    private boolean isFilling(int i) {
        return Math.abs(point[i]) < Math.min(1, Math.abs(slopes[i])) && Double.isFinite(slopes[i]);
    }

    private IntervalBounds future(double time, double latest) {
        if (future == null) {
            future = new IntervalBounds(equations.formulas());
        }
        future.bind(parameters);
        future.enclose(time, Math.max(time, Math.min(latest, time + OUTLOOK)), point);
        return future;
    }

    private void findLevels() {
        double leastOfAll = 1;
        base = Double.POSITIVE_INFINITY;
        highest = LEAST;
        for (int i = equations.moving.nextSetBit(0); i >= 0; i = equations.moving.nextSetBit(i + 1)) {
            if (sizes[i] != UNKNOWN) {
                leastOfAll = Math.min(leastOfAll, sizes[i]);
                base = point[i] == 0 ? base : Math.min(base, sizes[i]);
                highest = Math.max(highest, sizes[i]);
            }
        }
        base = base > 1 ? leastOfAll : base;
        lowest = base;
    }

    /** Gives a size to each variable that has a slope once those with a size are filled, and says whether there was one. */
    private boolean passDownstream(double time) {
        evaluator.evaluate(time, point, slopes);
        boolean found = false;
        for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
            if (Math.abs(slopes[i]) > 0) {
                sizes[i] = levelled(bounded(Math.min(highest, Math.abs(slopes[i]))));
                point[i] = Math.copySign(sizes[i], slopes[i]);
                waiting.clear(i);
                found = true;
            }
        }
        return found;
    }

    /** Rounds a size up to that of what feeds it, unless the link is weak. */
    private double levelled(double size) {
        if (size >= WEAK_LINK * base) {
            return Math.max(size, base);
        }
        lowest = size >= WEAK_LINK * lowest ? lowest : size;
        return Math.max(size, lowest);
    }

    private static double bounded(double size) {
        return size < 1 ? Math.max(LEAST, size) : 1;
    }
}
