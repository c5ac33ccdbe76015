package org.eyam.internal.gradient;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.RungeKuttaScheme;
import org.eyam.internal.simulate.run.Run;
import org.eyam.internal.simulate.step.MethodSettings;
import org.jspecify.annotations.Nullable;

/**
 * Solves a deterministic model, and gives a {@link LinearOperations} the derivative of every operation on the way. The model's own solver
 * chooses the steps, and each is retraced by the explicit method with its Jacobians (internal numerical differentiation; Bock,
 * 1981). Where a jump's time moves by dt, the state's derivative gains the velocity before it times dt, passes through the event,
 * and loses the velocity after it times dt. For one thread.
 */
public final class Sensitivities {
    /** A step times a rate of decay, past which the explicit method is unstable and the solver must have been implicit. */
    private static final double STIFF = 6;

    private final SensitivityEquations equations;
    private final RungeKuttaScheme scheme;
    private final MethodSettings settings;
    private final Dynamics dynamics;
    private final double[] times;
    private final Run run;
    private final int size;
    private final int width;

    private final Partials.Values definitions;
    private final Partials.Values knots;
    private final Partials.Values startTime;
    private final Partials.Values starts;
    private final Partials.Values drift;
    private final Partials.Values shown;
    private final Partials.Values gaps;
    private final List<Partials.Values> assignments;

    private final double[][] tables;
    private final double[] knotWeights;
    private final double[][] slopes;
    private final double[] endWeights;

    /** The slots and then the curves, at the point that is being evaluated. */
    private final double[] point;

    private final double[] totals;
    private final double[] rows;
    private LinearOperations sweep = new AdjointMode(0);
    private int nextRow;

    /** @param times those of the rows, rising */
    public Sensitivities(SensitivityEquations equations, MethodSettings settings, double[] times) {
        this.equations = equations;
        this.settings = settings;
        this.times = times;
        scheme = equations.scheme;
        dynamics = equations.plan.dynamics();
        size = dynamics.slots();
        width = equations.plan.columns();
        definitions = equations.parameters.definitions().values();
        knots = equations.knots.values();
        startTime = equations.startTime.values();
        starts = equations.starts.values();
        drift = equations.drift.values();
        shown = equations.shown.values();
        gaps = equations.switches.gaps.values();
        assignments = equations.assignments.stream().map(Partials::values).toList();
        List<Interpolation> shapes = equations.curves.stream()
                .map(curve -> curve.node().interpolation())
                .toList();
        tables = shapes.stream().map(shape -> new double[shape.tableSize()]).toArray(double[][]::new);
        knotWeights = new double
                [shapes.stream().mapToInt(Interpolation::bandwidth).max().orElse(0)];
        slopes = new double[scheme.nodes().length][size];
        endWeights = IntStream.range(0, slopes.length)
                .mapToDouble(s -> scheme.interpolant().weight(s, 1))
                .toArray();
        point = new double[size + tables.length];
        totals = new double[size];
        rows = new double[times.length * width];
        run = new Run(equations.plan, settings);
        run.events.beforeEvent = this::fire;
    }

    /** How many a sweep needs. */
    public int registers() {
        return equations.register(rows.length);
    }

    /**
     * The rows that the model shows, end to end, in an array that the next call writes over. It is null, and the sweep holds
     * nothing of use, if the equations were stiff, slid along a threshold or stopped, or if there is no derivative.
     */
    public double @Nullable [] solve(Scenario scenario, LinearOperations into) {
        double horizon = times[times.length - 1];
        sweep = into;
        sweep.reset();
        run.bind(scenario, horizon);
        begin(dynamics.parameters(scenario), scenario.startTime());
        run.start(0, 1);
        shift(-1, run.time(), run.state.slots);
        while (run.time() < horizon) {
            double end = settings.fixedStep() ? run.plan() : Math.min(run.plan(), Math.nextUp(horizon));
            if (!step(run.time(), end) || sweep.overflowed()) {
                return null;
            }
            if (end > horizon) {
                return rows;
            }
            if (!commit(end)) {
                return null;
            }
        }
        System.arraycopy(run.state.slots, 0, point, 0, size);
        sweep.copy(equations.stage, equations.state, size);
        writeRow();
        return sweep.overflowed() ? null : rows;
    }

    private void begin(double[] parameters, double time) {
        for (Partials.Values values : List.of(definitions, knots, startTime, starts, drift, shown, gaps)) {
            values.bind(parameters);
        }
        assignments.forEach(values -> values.bind(parameters));
        chain(definitions, time, equations.parameters.unknowns());
        chain(knots, time, equations.firstKnot);
        chain(startTime, time, equations.time);
        chain(starts, time, equations.state);
        for (int slot = 0; slot < size; slot++) {
            if (equations.startUnknowns[slot] >= 0) {
                sweep.add(equations.state + slot, 1, equations.startUnknowns[slot], 1);
            }
        }
        for (int c = 0; c < tables.length; c++) {
            SensitivityEquations.Curve curve = equations.curves.get(c);
            IntToDoubleFunction arguments = position -> position < Interpolation.FIRST_KNOT
                    ? curve.node().arg(position).evaluate(parameters)
                    : knots.out[curve.first() + position - Interpolation.FIRST_KNOT];
            curve.node().interpolation().tabulate(arguments, tables[c], 0);
        }
        Arrays.fill(totals, 0);
        sweep.clear(equations.totals, size);
        nextRow = 0;
    }

    private void chain(Partials.Values constants, double time, int target) {
        constants.evaluate(time, point);
        constants.chain(sweep, target, equations.state);
    }

    /** Retraces the planned step with the rows within it, and says whether it came to the solver's own end. */
    private boolean step(double from, double to) {
        double length = to - from;
        int stages = times[nextRow] < to ? slopes.length : scheme.needed();
        for (int s = 0; s < stages; s++) {
            startFromState();
            for (int j = 0; j < s; j++) {
                addSlope(equations.stage, length * scheme.a()[s][j], j);
            }
            linearise(
                    drift, Math.min(from + scheme.nodes()[s] * length, Math.nextDown(to)), equations.slopes + s * size);
            System.arraycopy(drift.out, 0, slopes[s], 0, size);
        }
        while (nextRow < times.length && times[nextRow] < to) {
            startFromState();
            for (int s = 0; s < stages; s++) {
                addSlope(equations.stage, length * scheme.interpolant().weight(s, (times[nextRow] - from) / length), s);
            }
            writeRow();
        }
        System.arraycopy(run.state.slots, 0, point, 0, size);
        for (int s = 0; s < scheme.needed(); s++) {
            addSlope(equations.state, length * endWeights[s], s);
        }
        return agrees(run.stepper.at(to)) && (settings.fixedStep() || length * drift.largestDiagonal() < STIFF);
    }

    private void startFromState() {
        System.arraycopy(run.state.slots, 0, point, 0, size);
        sweep.copy(equations.stage, equations.state, size);
    }

    private void addSlope(int target, double weight, int stage) {
        if (weight != 0) {
            double[] slope = slopes[stage];
            for (int i = 0; i < size; i++) {
                point[i] += weight * slope[i];
            }
            sweep.add(target, weight, equations.slopes + stage * size, size);
        }
    }

    private boolean agrees(double[] solved) {
        double share = Math.max(1e-5, 100 * settings.tolerance().relative());
        for (int i = 0; i < size; i++) {
            double allowed = share * (Math.abs(run.state.slots[i]) + Math.abs(solved[i]))
                    + 100 * settings.tolerance().absolute();
            if (!(Math.abs(point[i] - solved[i]) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    /** Evaluates some expressions at the {@link #point}, whose derivatives are in the stage's registers. */
    private void linearise(Partials.Values values, double time, int target) {
        evaluate(values, time);
        for (int c = 0; c < tables.length; c++) {
            SensitivityEquations.Curve curve = equations.curves.get(c);
            Interpolation shape = curve.node().interpolation();
            int first = equations.firstKnot + curve.first() + shape.weights(time, tables[c], 0, knotWeights);
            sweep.clear(equations.stage + size + c, 1);
            for (int k = 0; k < shape.bandwidth(); k++) {
                sweep.add(equations.stage + size + c, knotWeights[k], first + k, 1);
            }
        }
        values.chain(sweep, target, equations.stage);
    }

    private void evaluate(Partials.Values values, double time) {
        for (int c = 0; c < tables.length; c++) {
            point[size + c] = equations.curves.get(c).node().interpolation().at(time, tables[c], 0);
        }
        values.evaluate(time, point);
    }

    /** Shows the {@link #point}, with each running total replaced by its rise since its window opened. */
    private void writeRow() {
        double time = times[nextRow];
        for (int slot = dynamics.firstCounter(); slot < size; slot++) {
            double total = point[slot];
            point[slot] -= totals[slot];
            sweep.add(equations.stage + slot, -1, equations.totals + slot, 1);
            if (dynamics.resets(slot, time)) {
                totals[slot] = total;
                sweep.add(equations.totals + slot, 1, equations.stage + slot, 1);
            }
        }
        linearise(shown, time, equations.register(nextRow * width));
        System.arraycopy(shown.out, 0, rows, nextRow++ * width, width);
    }

    /** Moves to the end of the step and through its events, and says whether their time has a derivative. */
    private boolean commit(double end) {
        sweep.clear(equations.time, 1);
        if (!equations.switches.move) {
            run.commit();
            return true;
        }
        double before = Math.nextDown(end);
        double[] slots = run.stepper.at(Math.max(run.time(), before)).clone();
        System.arraycopy(slots, 0, point, 0, size);
        evaluate(drift, before);
        gaps.evaluate(end, run.stepper.at(end));
        SortedMap<Integer, Double> move = equations.switches.derivative(gaps, end, drift.out, equations.state);
        if (move != null && move.isEmpty()) {
            run.commit();
            return true;
        }
        // A fixed step is split by a switch, which the formula for a jump knows nothing of.
        if (move == null || settings.fixedStep() || times[nextRow] == end) {
            return false;
        }
        move.forEach((register, slope) -> sweep.add(equations.time, slope, register, 1));
        shift(1, before, slots);
        run.commit();
        shift(-1, end, run.state.slots);
        return true;
    }

    /** Adds or subtracts the velocity at a point, times the derivative of the time. */
    private void shift(int sign, double time, double[] slots) {
        System.arraycopy(slots, 0, point, 0, size);
        evaluate(drift, time);
        for (int slot = 0; slot < size; slot++) {
            sweep.add(equations.state + slot, sign * drift.out[slot], equations.time, 1);
        }
    }

    private void fire(double[] slots, int event) {
        equations.jump(event, assignments.get(event), run.time(), slots, sweep);
    }
}
