package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Hoisting;
import org.eyam.internal.dynamics.Invariants;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Transition;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * Takes the jumps of a {@link RejectionStepper} in one loop. Each sum of counts in a condition or a measure, such as all
 * the infectious, is kept as a running total, so that following it does not cost a pass over the strata. For one thread.
 */
final class RejectionLoop implements FusedLoop {
    /** The part that all threads share. */
    static final class Shared implements Factory {
        /** The sums, and the values that no transition changes. */
        private final Formulas inputs;

        /** The measured quantities and then the conditions, with the inputs as their slots. */
        private final Formulas outputs;

        /** What each transition adds to the inputs. */
        private final Stoichiometry changes;

        Shared(Dynamics dynamics, Watched watched) {
            List<Expr> expressions = new ArrayList<>(watched.measured());
            expressions.addAll(watched.conditions());
            List<List<Transition.Term>> jumps = new ArrayList<>();
            dynamics.jumps().forEach(jump -> jumps.add(new ArrayList<>(0)));
            Invariants fixed = new Invariants(dynamics, true);
            Hoisting hoisting = new Hoisting(node -> fixed.test(node) || fixed.changes(node) != null, 0);
            outputs = Formulas.of(hoisting.apply(expressions));
            inputs = Formulas.of(hoisting.hoisted());
            for (int input = 0; input < inputs.size(); input++) {
                Map<Integer, Double> added = Objects.requireNonNullElse(
                        fixed.changes(hoisting.hoisted().get(input)), Map.of());
                for (Map.Entry<Integer, Double> change : added.entrySet()) {
                    jumps.get(change.getKey()).add(new Transition.Term(input, change.getValue()));
                }
            }
            changes = new Stoichiometry(jumps);
        }

        @Override
        public FusedLoop create(Stepper stepper, RunState run, double[] conditions, RunningMeasures measures) {
            return new RejectionLoop(this, (RejectionStepper) stepper, run, conditions, measures);
        }
    }

    private final Stoichiometry changes;
    private final RejectionStepper stepper;
    private final RunState run;
    private final double[] conditions;
    private final RunningMeasures measures;
    private final Evaluator inputs;
    private final Evaluator outputs;
    private final double[] sums;
    private final double[] values;
    private final boolean enabled = !"false".equals(System.getProperty("eyam.fused"));

    private RejectionLoop(
            Shared shared, RejectionStepper stepper, RunState run, double[] conditions, RunningMeasures measures) {
        this.stepper = stepper;
        this.run = run;
        this.conditions = conditions;
        this.measures = measures;
        changes = shared.changes;
        inputs = shared.inputs.evaluator();
        outputs = shared.outputs.evaluator();
        sums = new double[shared.inputs.size()];
        values = new double[shared.outputs.size()];
    }

    @Override
    public void bind(double[] parameters) {
        inputs.bind(parameters);
        outputs.bind(parameters);
    }

    @Override
    public double advance(double until, long most, boolean changed) {
        if (!enabled) {
            return Double.NaN;
        }
        if (changed && values.length > 0) {
            inputs.evaluate(run.time, run.slots, sums);
            outputs.evaluate(run.time, sums, values);
        }
        long taken = jump(until, most);
        if (taken > 0) {
            run.events += taken;
            stepper.bounds.store(run.slots);
        }
        return stepper.searched && stepper.clock > until ? stepper.clock : Double.NaN;
    }

    private long jump(double until, long most) {
        for (long taken = 0; taken < most; taken++) {
            if (!stepper.searched && values.length == 0) {
                taken += stepper.fireUntil(until, most - taken - 1);
            }
            if (!stepper.searched) {
                if (!stepper.isReady()) {
                    return taken;
                }
                stepper.search();
            }
            if (stepper.clock > until || stepper.chosen == RejectionStepper.NONE) {
                return taken;
            }
            boolean turned = values.length > 0 && watch(stepper.chosen);
            run.time = stepper.clock;
            stepper.fire();
            if (turned) {
                return taken + 1;
            }
        }
        return most;
    }

    /** Follows a jump that is about to be made, and says whether it turns a condition. */
    private boolean watch(int transition) {
        measures.hold(run.time, stepper.clock, values);
        if (changes.first[transition] == changes.first[transition + 1]) {
            return false;
        }
        changes.apply(transition, 1, sums);
        outputs.evaluate(stepper.clock, sums, values);
        boolean turned = false;
        for (int i = 0; i < conditions.length; i++) {
            turned |= values[values.length - conditions.length + i] != conditions[i];
        }
        return turned;
    }
}
