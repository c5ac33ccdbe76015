package org.eyam.internal.simulate.batch;

import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.LaneIntegrator;
import org.eyam.internal.ode.LaneStep;
import org.eyam.internal.simulate.ode.NegativeStateCheck;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.step.MethodSettings;

/**
 * Solves a plan's differential equations for many scenarios, in vector lanes once those are warm. It is only a short cut: a
 * scenario that it leaves, because it fails, warns or turns stiff, is for a {@link Recording}. For one thread.
 */
public final class OdeBatch {
    /** How many scenarios it takes at once. */
    public static final int SIZE = LaneTape.LANES;

    private static final int MOST_SLOTS = 24;
    private static final int MOST_CELLS = 20_000;

    private final CompiledModel plan;
    private final MethodSettings settings;

    private final Recording recording;
    private final LaneIntegrator lanes;
    private final BitSet drained;

    public OdeBatch(CompiledModel plan, MethodSettings settings, double[] times, List<LaneProgram> programs) {
        this.plan = plan;
        this.settings = settings;
        drained = plan.dynamics.jumping();

        recording = new Recording(plan, settings, times);
        lanes = new LaneIntegrator(step(plan), programs.get(0), settings.tolerance(), times);
    }

    /** Whether lanes can solve a plan: smooth equations that do not read the time, and nothing to watch along the way. */
    public static boolean suit(CompiledModel plan, int rowCount) {
        FlatModel model = plan.dynamics.model();
        return plan.engine instanceof Ode ode
                && plan.dynamics.isPlain()
                && ode.shape.switches.isEmpty()
                && !Expr.sum(ode.shape.equations.slopes()).uses(Operator.TIME)
                && 6 * ode.shape.equations.formulas().cost() <= LaneWarmUp.MOST_INSTRUCTIONS
                && plan.dynamics.slots() <= MOST_SLOTS
                && (long) rowCount * plan.dynamics.slots() <= MOST_CELLS
                && model.events().isEmpty()
                && model.stops().isEmpty()
                && plan.measures.kinds.length == 0;
    }

    public static List<LaneProgram> programs(CompiledModel plan) {
        return List.of(step(plan).compile(2 * plan.dynamics.model().parameters().size(), plan.dynamics.jumping()));
    }

    private static LaneStep step(CompiledModel plan) {
        return new LaneStep(((Ode) plan.engine).shape.equations, plan.slotsNeeded);
    }

    /**
     * Hands on the recording and the index of each scenario that it solves, and returns those, a bit for each.
     *
     * @param scenarios at most {@link #SIZE}, none of which starts after the first row
     */
    public long solve(List<Scenario> scenarios, ObjIntConsumer<Recording> sink) {
        long loaded = 0;
        for (int lane = 0; lane < scenarios.size(); lane++) {
            Scenario scenario = scenarios.get(lane);
            double[] start = plan.dynamics.start(scenario, false);
            double largest = 0;
            for (int slot = drained.nextSetBit(0); slot >= 0; slot = drained.nextSetBit(slot + 1)) {
                largest = Math.max(largest, start[slot]);
            }
            lanes.load(
                    lane,
                    plan.dynamics.parameters(scenario),
                    scenario.startTime(),
                    start,
                    NegativeStateCheck.least(settings.tolerance(), largest));
            loaded |= 1L << lane;
        }
        long solved = lanes.solve(loaded, settings.maxEvents());
        for (long left = solved; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            if (plan.shownSlots == null || !plan.measures().isEmpty()) {
                recording.bind(scenarios.get(lane));
            }
            sink.accept(recording.adopt(1, lanes.states(), lanes.offset(lane), 1), lane);
        }
        return solved;
    }
}
