package org.eyam.internal.gradient;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.eyam.error.ComputationException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Run;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.Segment;
import org.jspecify.annotations.Nullable;

/**
 * Takes a deterministic model from any time and state to a later time, with the derivatives of the end by the start and by one
 * parameter, as shooting needs. Jumps and switches are differentiated as in {@link Sensitivities}. For one thread.
 */
public final class FlowMap {
    /** Is shown each of the solver's steps. */
    public interface StepVisitor {
        /** @return whether to go on */
        boolean visit(double from, double to, Segment solution);
    }

    /**
     * The end of a trajectory.
     *
     * @param byStart for each slot, its derivatives by the starts of the slots that were asked for
     */
    public record End(double[] slots, double[][] byStart, double[] byParameter) {}

    private static final int MOST_STEPS = 2_000_000;

    private final SensitivityEquations equations;
    private final Dynamics dynamics;
    private final Run run;
    private final int size;
    private final double horizon;
    private final boolean varies;
    private final Partials.Values definitions;
    private final Partials.Values drift;
    private final Partials.Values gaps;
    private final List<Partials.Values> assignments;
    private final Evaluator velocity;
    private final double[] slope;

    private long steps;

    /** Null unless a trajectory is being differentiated. */
    private @Nullable ForwardMode sweep;

    /**
     * @param scenario of a model with no delay and no event that waits
     * @param names the one parameter or starting size that will vary, which is set in the scenario; or none
     * @param horizon a time past which no trajectory is followed
     */
    public FlowMap(Scenario scenario, List<String> names, Tolerance tolerance, double horizon) {
        this.horizon = horizon;
        CompiledModel plan = CompiledModel.of(scenario, Ode.METHOD, List.of(), List.of());
        equations = SensitivityEquations.ofFlow(plan, scenario, names);
        dynamics = plan.dynamics();
        size = dynamics.slots();
        varies = !names.isEmpty();
        definitions = equations.parameters.definitions().values();
        drift = equations.drift.values();
        gaps = equations.switches.gaps.values();
        assignments = equations.assignments.stream().map(Partials::values).toList();
        velocity = Formulas.of(dynamics.drift()).evaluator();
        slope = new double[size];
        run = new Run(plan, new MethodSettings(Ode.METHOD, Double.NaN, tolerance, MOST_STEPS));
        run.events.beforeEvent = this::fire;
        bind(scenario);
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** How many steps it has differentiated, which measures its work. */
    public long steps() {
        return steps;
    }

    /** Takes the numbers for the trajectories to come. */
    public void bind(Scenario scenario) {
        double[] parameters = dynamics.parameters(scenario);
        run.bind(scenario, horizon);
        List.of(definitions, drift, gaps).forEach(values -> values.bind(parameters));
        assignments.forEach(values -> values.bind(parameters));
        velocity.bind(parameters);
    }

    /** The right sides of the equations. */
    public double[] velocity(double time, double[] slots) {
        double[] out = new double[size];
        velocity.evaluate(time, slots, out);
        return out;
    }

    /** The slots at a later time, or at the end of the step at which the visitor stops. */
    public double[] follow(double from, double[] slots, double to, StepVisitor visitor) {
        sweep = null;
        run.resume(from, slots, null);
        while (true) {
            double end = Math.min(run.plan(), to);
            if (!visitor.visit(run.time(), end, run.stepper) || end == to) {
                return run.stepper.at(end).clone();
            }
            run.commit();
        }
    }

    /** The slots at a time, from the model's own start. */
    public double[] fromStart(double to) {
        sweep = null;
        run.start(0, 1);
        return run.advance(to).clone();
    }

    /** The slots at a later time. */
    public double[] follow(double from, double[] slots, double to) {
        return follow(from, slots, to, (begin, end, solution) -> true);
    }

    /**
     * @param wanted the slots by whose starts to differentiate
     * @param floors by slot, what is added to its size to give the scale of its errors
     */
    public End differentiate(double from, double[] slots, double to, int[] wanted, double[] floors) {
        ForwardMode forward = new ForwardMode(wanted.length + 1, Math.max(wanted.length + 1, equations.outputs + size));
        forward.clear(0, equations.outputs);
        if (varies) {
            forward.set(0, wanted.length, 1);
        }
        definitions.evaluate(from, slots);
        definitions.chain(forward, equations.parameters.unknowns(), equations.state);
        double[] units = new double[wanted.length];
        for (int k = 0; k < wanted.length; k++) {
            forward.set(equations.state + wanted[k], k, 1);
            units[k] = Math.abs(slots[wanted[k]]) + floors[wanted[k]];
        }
        VariationalStep variation = new VariationalStep(equations, drift, forward, floors, units, to - from);
        sweep = forward;
        run.resume(from, slots, null);
        while (true) {
            double end = Math.min(run.plan(), to);
            steps++;
            variation.take(run.time(), end, run.stepper);
            if (equations.switches.move) {
                refuseSliding(run.time(), end, floors);
            }
            if (end == to) {
                return result(run.stepper.at(to).clone(), forward, wanted.length);
            }
            commit(end, forward);
        }
    }

    private End result(double[] slots, ForwardMode forward, int columns) {
        double[][] byStart = new double[size][columns];
        double[] byParameter = new double[size];
        for (int i = 0; i < size; i++) {
            int register = equations.state + i;
            Arrays.setAll(byStart[i], k -> forward.derivative(register, k));
            byParameter[i] = forward.derivative(register, columns);
        }
        return new End(slots, byStart, byParameter);
    }

    /** Along a threshold the solver follows a mixture of the equations on its two sides, and Simpson's rule shows that. */
    private void refuseSliding(double from, double to, double[] floors) {
        double last = Math.max(from, Math.nextDown(to));
        double[] expected = new double[size];
        double[] gross = new double[size];
        for (int k = 0; k <= 2; k++) {
            double time = k == 2 ? last : from + k * (last - from) / 2;
            velocity.evaluate(time, run.stepper.at(time), slope);
            for (int i = 0; i < size; i++) {
                double part = (last - from) * slope[i] * (k == 1 ? 4 : 1) / 6;
                expected[i] += part;
                gross[i] += Math.abs(part);
            }
        }
        double[] end = run.stepper.at(last);
        for (int i = 0; i < size; i++) {
            double miss = Math.abs(end[i] - run.state.slots[i] - expected[i]);
            if (miss > 0.05 * gross[i] + 1e-4 * (Math.abs(end[i]) + floors[i])) {
                throw new ComputationException("the orbit slides along a threshold in the rates");
            }
        }
    }

    private void commit(double end, ForwardMode forward) {
        forward.clear(equations.time, 1);
        if (!equations.switches.move) {
            run.commit();
            return;
        }
        double before = Math.max(run.time(), Math.nextDown(end));
        velocity.evaluate(before, run.stepper.at(before), slope);
        gaps.evaluate(end, run.stepper.at(end));
        SortedMap<Integer, Double> move = equations.switches.derivative(gaps, end, slope, equations.state);
        if (move == null) {
            throw new ComputationException("two switches or events fall together on the orbit");
        }
        move.forEach((register, weight) -> forward.add(equations.time, weight, register, 1));
        shift(1, forward);
        run.commit();
        velocity.evaluate(end, run.state.slots, slope);
        shift(-1, forward);
    }

    /** Adds or subtracts the velocity times the derivative of the time. */
    private void shift(int sign, ForwardMode forward) {
        for (int slot = 0; slot < size; slot++) {
            forward.add(equations.state + slot, sign * slope[slot], equations.time, 1);
        }
    }

    private void fire(double[] slots, int event) {
        if (sweep != null) {
            equations.jump(event, assignments.get(event), run.time(), slots, sweep);
        }
    }
}
