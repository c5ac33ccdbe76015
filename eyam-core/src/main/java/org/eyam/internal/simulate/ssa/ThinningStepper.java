package org.eyam.internal.simulate.ssa;

import org.eyam.error.ComputationException;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunState;

/**
 * Exact sampling with rates that change smoothly in time, by thinning (Lewis and Shedler, 1979). Over a window each rate is
 * bounded by interval arithmetic; candidates come at the upper bounds, and each is kept with probability rate / bound. One
 * that falls under the lower bound is kept without working the rate out; {@link DirectStep} takes such steps in vector
 * lanes, with the same arithmetic.
 */
public final class ThinningStepper extends JumpStepper {
    /** A new window costs about as much as so many candidates that need their rates worked out. */
    public static final double MOST_DOUBTS = 8;

    /** A window that breaks keep cutting short would double to infinity, which no halving undoes. */
    private static final double LONGEST_WINDOW = 1e300;

    public final IntervalBounds bounds;
    private double windowStart;
    public double windowEnd;
    private double length;
    private double upper;
    private double lower;
    private boolean doubtful;

    ThinningStepper(Ssa engine, RunState run) {
        super(engine, new Propensities(engine.rates(), run), run);
        this.bounds = new IntervalBounds(engine.rates());
    }

    @Override
    public void bind(double[] parameters) {
        super.bind(parameters);
        bounds.bind(parameters);
    }

    @Override
    public void reset() {
        length = 1;
    }

    @Override
    public void restart() {
        windowEnd = Double.NEGATIVE_INFINITY;
    }

    @Override
    public double plan(double limit) {
        if (run.time >= windowEnd) {
            open(Math.min(2 * length, LONGEST_WINDOW), limit);
        } else {
            enclose();
        }
        while (!isTight()) {
            if (length <= 16 * Math.ulp(Math.max(1e-200, Math.abs(run.time)))) {
                throw unbounded();
            }
            open(Math.min(length, windowEnd - run.time) / 2, limit);
        }
        double end = doubtful ? soundUntil() : windowEnd;
        double time = run.time;
        while (true) {
            long step = run.random.nextStep();
            time += RandomStream.waitingTime(step) / upper;
            if (!(time < end)) {
                return jumpAt(end, NONE);
            }
            int transition = candidate(time, RandomStream.choice(step) * upper);
            if (transition != NONE || doubtful && isBad(time)) {
                return jumpAt(time, transition);
            }
        }
    }

    private void open(double wanted, double limit) {
        length = run.discontinuities.resolve(run.time, wanted, run.slots);
        windowStart = run.time;
        windowEnd = Math.min(limit, Math.max(run.time + length, Math.nextUp(run.time)));
        enclose();
    }

    private void enclose() {
        bounds.enclose(windowStart, Math.nextDown(windowEnd), run.slots);
        upper = 0;
        lower = 0;
        doubtful = false;
        for (int j = 0; j < propensities.values.length; j++) {
            doubtful |= !(bounds.lower(j) >= 0);
            upper += positive(bounds.upper(j));
            lower += positive(bounds.lower(j));
        }
        if (doubtful || upper == Double.POSITIVE_INFINITY) {
            propensities.evaluate(run.time, run.slots);
        }
    }

    private static double positive(double bound) {
        return bound > 0 ? bound : 0;
    }

    private boolean isTight() {
        return upper < Double.POSITIVE_INFINITY && (upper - lower) * (windowEnd - run.time) <= MOST_DOUBTS;
    }

    /** Ends the segment where a rate turns bad, so that this is reported only if the run gets that far. */
    private double soundUntil() {
        double last = Math.nextDown(windowEnd);
        return isBad(last) ? RootSearch.first(run.time, last, this::isBad) : windowEnd;
    }

    private boolean isBad(double time) {
        return Double.isNaN(propensities.tryEvaluate(time, run.slots));
    }

    private int candidate(double time, double point) {
        double sum = 0;
        for (int j = 0; j < propensities.values.length; j++) {
            double before = sum;
            sum += positive(bounds.upper(j));
            if (point < sum) {
                return point < before + bounds.lower(j) || !isBad(time) && point < before + propensities.values[j]
                        ? j
                        : NONE;
            }
        }
        return NONE;
    }

    private ComputationException unbounded() {
        int worst = 0;
        for (int j = 0; j < propensities.values.length; j++) {
            worst = bounds.upper(j) > bounds.upper(worst) ? j : worst;
        }
        return run.dynamics.badRate(worst, Double.POSITIVE_INFINITY, run.time, run.slots);
    }
}
