package org.eyam.internal.simulate.leap;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.ode.OdeSystem;
import org.eyam.internal.simulate.ssa.Ssa;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.eyam.internal.simulate.step.ThresholdCrossings;
import org.jspecify.annotations.Nullable;

/**
 * A method that fires transitions many at a time. The expected firings of a leap come from a Runge–Kutta step of the mean
 * field, so that the means stay right through many doublings; the rest of the transitions fire one at a time.
 */
abstract class LeapEngine implements Engine {
    /** With more transitions than this, exact jumps are left to the exact method's own stepper. */
    private static final int LARGE_MODEL = 24;

    final Stoichiometry stoichiometry;
    /** The rates, then the derivative of each continuous state. */
    final Formulas slopes;

    /** The comparisons in them that a continuous state can turn. */
    final Formulas gaps;

    final int[] continuous;

    /** Their equations alone, if there are any. */
    final @Nullable OdeSystem flowing;
    /** The slots on which something depends. The others only keep count, and need not change slowly. */
    final boolean[] read;
    /** Whether nothing changes between jumps. */
    final boolean still;
    /** The most that a leap is expected to change a population, as a share of it. */
    final double accuracy;

    /** Whether each transition has a {@link UnitProcess}. */
    final boolean paired;

    private final @Nullable Ssa exact;

    /** @param guarded whether it moves whole individuals, so that a rate is zero without them */
    LeapEngine(Dynamics dynamics, TimeDependence timeline, boolean paired, boolean guarded, double accuracy) {
        this.paired = paired;
        this.accuracy = accuracy;
        stoichiometry = new Stoichiometry(dynamics);
        continuous = dynamics.continuous().stream().toArray();
        List<Expr> expressions = dynamics.rates(guarded);
        List<Expr> flows = dynamics.flows();
        for (int slot : continuous) {
            expressions.add(flows.get(slot));
        }
        flowing = continuous.length == 0 ? null : new OdeSystem(flows);
        slopes = Formulas.of(expressions);
        gaps = ThresholdCrossings.gaps(
                ThresholdCrossings.reading(ThresholdCrossings.comparisons(expressions), dynamics.continuous()));
        BitSet used = Stoichiometry.slotsRead(expressions);
        read = new boolean[dynamics.slots()];
        used.stream().forEach(slot -> read[slot] = true);
        for (int k = 0; k < stoichiometry.slot.length; k++) {
            read[stoichiometry.slot[k]] |= stoichiometry.amount[k] < 0;
        }
        still = continuous.length == 0 && !timeline.isSmooth();
        exact = guarded && continuous.length == 0 && stoichiometry.count() > LARGE_MODEL
                ? new Ssa(dynamics, timeline, paired)
                : null;
    }

    /** Whether a transition may leap from this state. */
    abstract boolean leaps(int transition, double[] state);

    /** Whether it moves whole individuals. */
    boolean counts() {
        return true;
    }

    @Override
    public final Stepper stepper(RunState run) {
        return exact == null ? new LeapStepper(this, run, 0) : new LeapOrExactStepper(this, exact, run);
    }

    @Override
    public final FusedLoop.@Nullable Factory fuse(FusedLoop.Watched watched) {
        FusedLoop.Factory loops = exact == null ? null : exact.fuse(watched);
        return loops == null ? null : LeapOrExactStepper.fuse(loops);
    }
}
