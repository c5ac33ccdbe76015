package org.eyam.internal.simulate.ssa;

import java.util.Arrays;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * Exact sampling for paired runs, by the modified next reaction method (Anderson, 2007). Each transition has a unit Poisson process
 * of its own, which its propensity runs through, so runs with near rates stay near each other. A rate that varies smoothly runs at
 * its bound over a short window, and its firings are thinned.
 */
public final class NextReaction implements Engine {
    private static final MethodDescription METHOD = new MethodDescription(
            Ssa.METHOD.name(),
            Ssa.METHOD.title(),
            Ssa.METHOD.nature(),
            Ssa.METHOD.step(),
            Ssa.METHOD.chain(),
            NextReaction.class);

    /** Every propensity is worked out at every jump, which past this many costs more than pairing saves. */
    private static final int MOST_TRANSITIONS = 300;

    private final Stoichiometry stoichiometry;
    private final Formulas rates;
    private final boolean smooth;

    public NextReaction(Dynamics dynamics, TimeDependence timeline) {
        stoichiometry = new Stoichiometry(dynamics);
        rates = Formulas.of(dynamics.rates(true));
        smooth = timeline.isSmooth();
    }

    /** The form of a method that keeps runs of the same number close, if it has one for this model; otherwise the method. */
    public static MethodDescription paired(MethodDescription method, FlatModel model) {
        boolean jumps = model.states().stream().allMatch(state -> state.derivative() == null);
        return method.equals(Ssa.METHOD) && jumps && model.transitions().size() <= MOST_TRANSITIONS ? METHOD : method;
    }

    @Override
    public Stepper stepper(RunState run) {
        return new Clocks(run);
    }

    private final class Clocks implements Stepper {
        private final RunState run;
        private final Propensities propensities;
        private final @Nullable IntervalBounds bounds = smooth ? new IntervalBounds(rates) : null;
        private final RandomStream[] streams = new RandomStream[stoichiometry.count()];

        /** By transition, what is left of its unit process until its next point, and how fast that is used up. */
        private final double[] left = new double[streams.length];

        private final double[] speeds;
        private int next;
        private double end;
        private double windowEnd;

        Clocks(RunState run) {
            this.run = run;
            propensities = new Propensities(rates, run);
            speeds = smooth ? new double[streams.length] : propensities.values;
            Arrays.setAll(streams, j -> new RandomStream());
        }

        @Override
        public void bind(double[] parameters) {
            propensities.bind(parameters);
            if (bounds != null) {
                bounds.bind(parameters);
            }
        }

        @Override
        public void reset() {
            long key = run.random.nextLong();
            for (int j = 0; j < streams.length; j++) {
                streams[j].seed(key, j);
                left[j] = streams[j].exponential();
            }
            windowEnd = Double.NEGATIVE_INFINITY;
        }

        @Override
        public double plan(double limit) {
            propensities.evaluate(run.time, run.slots);
            end = bounds == null ? limit : window(bounds, limit);
            next = -1;
            double wait = end - run.time;
            for (int j = 0; j < left.length; j++) {
                if (speeds[j] > 0 && left[j] < wait * speeds[j]) {
                    wait = left[j] / speeds[j];
                    next = j;
                }
            }
            end = next < 0 ? end : Math.min(end, run.time + wait);
            return end;
        }

        /** Sets the speeds to bounds that hold from now until the time that it returns. */
        private double window(IntervalBounds enclosure, double limit) {
            if (windowEnd <= run.time) {
                double longest = Math.max(run.horizon - run.startTime, 1e-9) / 16;
                windowEnd = run.time + run.discontinuities.resolve(run.time, longest, run.slots) / 16;
            }
            for (double to = Math.min(limit, Math.max(windowEnd, Math.nextUp(run.time)));
                    ;
                    to = run.time + (to - run.time) / 4) {
                enclosure.enclose(run.time, Math.max(run.time, Math.nextDown(to)), run.slots);
                Arrays.setAll(speeds, j -> Math.max(propensities.values[j], enclosure.upper(j)));
                if (Double.isFinite(Arrays.stream(speeds).sum())) {
                    return to;
                }
                if (to - run.time < 8 * Math.ulp(to)) {
                    System.arraycopy(propensities.values, 0, speeds, 0, speeds.length);
                    return Math.max(to, Math.nextUp(run.time));
                }
            }
        }

        @Override
        public void commit(double time, boolean cut) {
            double passed = time - run.time;
            for (int j = 0; j < left.length; j++) {
                left[j] = speeds[j] > 0 ? Math.max(0, left[j] - speeds[j] * passed) : left[j];
            }
            if (next < 0 || time != end) {
                return;
            }
            left[next] = streams[next].exponential();
            if (smooth) {
                propensities.evaluate(time, run.slots);
            }
            if (!smooth || streams[next].uniform() * speeds[next] < propensities.values[next]) {
                stoichiometry.fire(next, 1, run);
            }
        }

        @Override
        public boolean holds() {
            return true;
        }

        @Override
        public double[] at(double time) {
            return run.slots;
        }
    }
}
