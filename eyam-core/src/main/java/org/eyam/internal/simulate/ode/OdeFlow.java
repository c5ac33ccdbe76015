package org.eyam.internal.simulate.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eyam.error.ComputationException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.ode.Integrator;
import org.eyam.internal.ode.OdeSystem;
import org.eyam.internal.simulate.step.RunFailures;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.simulate.step.ThresholdCrossings;

/**
 * Integrates a run's ODEs across their discontinuities. A step ends where a condition on the state switches, and where the
 * vector fields on both sides point at that threshold, the solution slides along it (see {@link SlidingMode}). For one thread.
 */
public final class OdeFlow implements Segment {
    /** The part that all threads share: the equations, free or along some thresholds. */
    public static final class Shape {
        public final OdeSystem equations;
        public final List<Expr> switches;
        /** The sliding modes that these equations assume last while all of these are positive. */
        final List<Expr> slidingConditions;

        private final Formulas gaps;
        private final Formulas slidingFormulas;
        private final Map<List<Integer>, Shape> slides = new ConcurrentHashMap<>();

        public Shape(List<Expr> slopes) {
            this(new OdeSystem(slopes));
        }

        private Shape(OdeSystem equations) {
            this(
                    equations,
                    ThresholdCrossings.reading(ThresholdCrossings.switches(equations.slopes()), equations.moving()),
                    List.of());
        }

        Shape(OdeSystem equations, List<Expr> switches, List<Expr> slidingConditions) {
            this.equations = equations;
            this.switches = switches;
            this.slidingConditions = slidingConditions;
            this.gaps = ThresholdCrossings.gaps(switches);
            this.slidingFormulas = Formulas.of(slidingConditions);
        }
    }

    /** So many switches in a row, with few steps between, are taken for chattering. */
    private static final int CHATTER = 6;

    private static final int MOST_CHATTER = 100_000;

    /** The solver of one mode: free, or sliding along some thresholds. */
    private final class Mode {
        final Shape shape;
        final Integrator integrator;
        final ThresholdCrossings crossings;
        final Evaluator slidingFormulas;
        final double[] slidingConditions;

        Mode(Shape shape) {
            this.shape = shape;
            integrator = new Integrator(shape.equations, run.settings.tolerance());
            crossings = new ThresholdCrossings(shape.gaps);
            slidingFormulas = shape.slidingFormulas.evaluator();
            slidingConditions = new double[shape.slidingConditions.size()];
        }

        void bind() {
            integrator.bind(parameters);
            crossings.bind(parameters);
            slidingFormulas.bind(parameters);
        }

        boolean holds(double time, double[] at) {
            slidingFormulas.evaluate(time, at, slidingConditions);
            return Arrays.stream(slidingConditions).allMatch(value -> value > 0);
        }
    }

    private final RunState run;
    private final Mode free;
    private final double[] state;
    private double[] parameters = {};
    private Mode mode;
    private double end;
    private boolean switched;
    private boolean atBreak;
    private int switchCount;
    private int stepsSinceSwitch;
    private double lastSwitch;

    public OdeFlow(Shape shape, RunState run) {
        this.run = run;
        this.free = new Mode(shape);
        this.mode = free;
        this.state = new double[shape.equations.slopes().size()];
    }

    public void bind(double[] values) {
        parameters = values;
        free.bind();
    }

    public void reset() {
        mode = free;
        switchCount = 0;
        stepsSinceSwitch = 0;
        lastSwitch = Double.NEGATIVE_INFINITY;
        free.integrator.reset();
    }

    /** Goes on from a state that something else has changed. */
    public void moveTo(double time, double[] at) {
        mode = free;
        free.integrator.moveTo(time, at);
    }

    /** Takes a step from where it stands, at {@code time}, and returns its end. */
    public double advance(double time, double limit) {
        attempt(time, limit);
        if (switched && mode.integrator.redoStep()) {
            attempt(time, limit);
        }
        return end;
    }

    private void attempt(double time, double limit) {
        end = mode.integrator.advance(limit, run.discontinuities);
        if (Double.isNaN(end) && run.horizon > time && run.horizon < Math.min(limit, time + 32 * Math.ulp(time))) {
            // The equations may be undefined just past the end of the run, which is no fault.
            end = mode.integrator.advance(run.horizon, run.discontinuities);
        }
        if (Double.isNaN(end)) {
            throw RunFailures.stuck(run, parameters, time + 8 * Math.ulp(time), justAhead(time));
        }
        atBreak = end == limit;
        double crossing = mode.crossings.first(this, time, end);
        switched = !Double.isNaN(crossing);
        end = switched ? crossing : end;
    }

    /** A little way along the slopes, where the trouble that stopped the integrator shows. */
    private double[] justAhead(double time) {
        double[] from = Arrays.copyOf(run.slots, state.length);
        double[] ahead = new double[state.length];
        mode.shape.equations.formulas().evaluator(parameters).evaluate(time, from, ahead);
        Arrays.setAll(ahead, i -> from[i] + 1e-7 * Math.max(1, Math.abs(time)) * ahead[i]);
        return ahead;
    }

    /** Gets ready to go on from a time within the last step. */
    public void settle(double time) {
        stepsSinceSwitch++;
        if (switched && time == end) {
            switchMode(time);
        } else if (mode != free && !mode.holds(time, at(time))) {
            moveTo(time, state);
        } else if (time != end || switched || atBreak) {
            mode.integrator.moveTo(time, at(time));
        }
    }

    private void switchMode(double time) {
        switchCount = stepsSinceSwitch <= 30 ? switchCount + 1 : 0;
        stepsSinceSwitch = 0;
        Mode next = mode;
        if (switchCount > 0 && switchCount % CHATTER == 0) {
            double[] before = mode.crossings.at(this, Math.nextDown(time)).clone();
            List<Integer> sides = SlidingMode.sides(before, mode.crossings.at(this, time));
            Shape from = mode.shape;
            Mode along = sides.isEmpty()
                    ? null
                    : new Mode(from.slides.computeIfAbsent(sides, key -> SlidingMode.along(from, key)));
            if (along != null) {
                along.bind();
                along.integrator.reset();
                next = along.holds(time, at(time)) ? along : mode;
            }
        }
        if (switchCount % MOST_CHATTER == MOST_CHATTER - 1) {
            if (time - lastSwitch < 1e-4 * (run.horizon - run.startTime)) {
                throw new ComputationException("a condition in the rates switches back and forth without end "
                        + run.dynamics.situation(time, run.slots, Expr.ZERO)
                        + "; replace the sharp switch by a gradual one, such as X / (X + 0.01) for X > 0");
            }
            lastSwitch = time;
        }
        next.integrator.moveTo(time, at(time));
        mode = next;
    }

    @Override
    public boolean holds() {
        return false;
    }

    @Override
    public double[] at(double time) {
        mode.integrator.interpolate(time, state);
        return state;
    }
}
