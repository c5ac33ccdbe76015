package org.eyam.internal.simulate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eyam.error.ComputationException;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Expr;
import org.eyam.internal.ode.Equations;
import org.eyam.internal.ode.Integrator;

/**
 * Follows differential equations for a run. A step ends where a condition on the state inside them turns, and where the
 * flow on both sides pushes back onto that threshold, it goes along it (see {@link Slide}). For one thread.
 */
final class Flow implements Segment {
    /** The part that all threads share: the equations, free or along some thresholds. */
    static final class Shape {
        final Equations equations;
        final List<Expr> switches;
        /** What must all stay positive for the slides that these equations assume to go on. */
        final List<Expr> pressures;

        private final Formulas gaps;
        private final Formulas pressure;
        private final Map<List<Integer>, Shape> slides = new ConcurrentHashMap<>();

        Shape(List<Expr> slopes) {
            this(slopes, Crossings.reading(Crossings.switches(slopes), flowing(slopes)), List.of());
        }

        Shape(List<Expr> slopes, List<Expr> switches, List<Expr> pressures) {
            this.equations = new Equations(slopes);
            this.switches = switches;
            this.pressures = pressures;
            this.gaps = Crossings.gaps(switches);
            this.pressure = Formulas.of(pressures);
        }

        private static BitSet flowing(List<Expr> slopes) {
            BitSet flowing = new BitSet();
            for (int i = 0; i < slopes.size(); i++) {
                flowing.set(i, !slopes.get(i).isNumber(0));
            }
            return flowing;
        }
    }

    /** So many turns in a row, with few steps between, are taken for chatter. */
    private static final int CHATTER = 6;

    private static final int MOST_CHATTER = 100_000;

    /** The solver of one shape. */
    private final class Mode {
        final Shape shape;
        final Integrator integrator;
        final Crossings crossings;
        final Evaluator pressure;
        final double[] pressures;

        Mode(Shape shape) {
            this.shape = shape;
            integrator = new Integrator(shape.equations, run.tuning.tolerance());
            crossings = new Crossings(shape.gaps);
            pressure = shape.pressure.evaluator();
            pressures = new double[shape.pressures.size()];
        }

        void bind() {
            integrator.bind(parameters);
            crossings.bind(parameters);
            pressure.bind(parameters);
        }

        boolean holds(double time, double[] at) {
            pressure.evaluate(time, at, pressures);
            return Arrays.stream(pressures).allMatch(value -> value > 0);
        }
    }

    private final RunState run;
    private final Mode free;
    private final double[] state;
    private double[] parameters = {};
    private Mode mode;
    private double end;
    private boolean turned;
    private boolean atBreak;
    private int turns;
    private int stepsSinceTurn;
    private double lastTurn;

    Flow(Shape shape, RunState run) {
        this.run = run;
        this.free = new Mode(shape);
        this.mode = free;
        this.state = new double[shape.equations.slopes().size()];
    }

    void bind(double[] values) {
        parameters = values;
        free.bind();
    }

    void reset() {
        mode = free;
        turns = 0;
        stepsSinceTurn = 0;
        lastTurn = Double.NEGATIVE_INFINITY;
        free.integrator.reset();
    }

    /** Goes on from a state that something else has changed. */
    void moveTo(double time, double[] at) {
        mode = free;
        free.integrator.moveTo(time, at);
    }

    /** Takes a step from where it stands, at {@code time}, and returns its end. */
    double advance(double time, double limit) {
        attempt(time, limit);
        if (turned && mode.integrator.retreat()) {
            attempt(time, limit);
        }
        return end;
    }

    private void attempt(double time, double limit) {
        end = mode.integrator.advance(limit, run.clock);
        if (Double.isNaN(end) && run.horizon > time && run.horizon < Math.min(limit, time + 32 * Math.ulp(time))) {
            // The equations may be undefined just past the end of the run, which is no fault.
            end = mode.integrator.advance(run.horizon, run.clock);
        }
        if (Double.isNaN(end)) {
            throw Failures.stuck(run, parameters, time + 8 * Math.ulp(time), justAhead(time));
        }
        atBreak = end == limit;
        double crossing = mode.crossings.first(this, time, end);
        turned = !Double.isNaN(crossing);
        end = turned ? crossing : end;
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
    void settle(double time) {
        stepsSinceTurn++;
        if (turned && time == end) {
            turn(time);
        } else if (mode != free && !mode.holds(time, at(time))) {
            moveTo(time, state);
        } else if (time != end || turned || atBreak) {
            mode.integrator.moveTo(time, at(time));
        }
    }

    private void turn(double time) {
        turns = stepsSinceTurn <= 30 ? turns + 1 : 0;
        stepsSinceTurn = 0;
        Mode next = mode;
        if (turns > 0 && turns % CHATTER == 0) {
            double[] before = mode.crossings.at(this, Math.nextDown(time)).clone();
            List<Integer> sides = Slide.sides(before, mode.crossings.at(this, time));
            Shape from = mode.shape;
            Mode along = sides.isEmpty()
                    ? null
                    : new Mode(from.slides.computeIfAbsent(sides, key -> Slide.along(from, key)));
            if (along != null) {
                along.bind();
                along.integrator.reset();
                next = along.holds(time, at(time)) ? along : mode;
            }
        }
        if (turns % MOST_CHATTER == MOST_CHATTER - 1) {
            if (time - lastTurn < 1e-4 * (run.horizon - run.startTime)) {
                throw new ComputationException("a condition in the rates switches back and forth without end "
                        + run.dynamics.situation(time, run.slots, Expr.ZERO)
                        + "; replace the sharp switch by a gradual one, such as X / (X + 0.01) for X > 0");
            }
            lastTurn = time;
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
