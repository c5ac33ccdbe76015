package org.eyam.internal.simulate;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.kernel.Timeline;
import org.eyam.internal.model.Expr;

/**
 * A method that fires transitions many at a time. The expected firings of a leap come from a Runge–Kutta step of the mean
 * field, so that the means stay right through many doublings; the rest of the transitions fire one at a time.
 */
abstract class Leaping implements Engine {
    final Jumps jumps;
    /** The rates, then the derivative of each continuous state. */
    final Formulas slopes;

    /** The comparisons in them that a continuous state can turn. */
    final Formulas gaps;

    final int[] continuous;
    /** The slots on which something depends. The others only keep count, and need not change slowly. */
    final boolean[] read;
    /** Whether nothing changes between jumps. */
    final boolean still;
    /** The most that a leap is expected to change a population, as a share of it. */
    final double accuracy;

    Leaping(Dynamics dynamics, Timeline timeline, boolean guarded, double accuracy) {
        this.accuracy = accuracy;
        jumps = new Jumps(dynamics);
        continuous = dynamics.continuous().stream().toArray();
        List<Expr> expressions = dynamics.rates(guarded);
        List<Expr> flows = dynamics.flows();
        for (int slot : continuous) {
            expressions.add(flows.get(slot));
        }
        slopes = Formulas.of(expressions);
        gaps = Crossings.gaps(Crossings.reading(Crossings.comparisons(expressions), dynamics.continuous()));
        BitSet used = Jumps.slotsRead(expressions);
        read = new boolean[dynamics.slots()];
        used.stream().forEach(slot -> read[slot] = true);
        for (int k = 0; k < jumps.slot.length; k++) {
            read[jumps.slot[k]] |= jumps.amount[k] < 0;
        }
        still = continuous.length == 0 && !timeline.glides();
    }

    /** Whether a transition may leap from this state. */
    abstract boolean leaps(int transition, double[] state);

    @Override
    public Nature nature() {
        return Nature.COUNTS;
    }

    @Override
    public final Stepper stepper(RunState run) {
        return new LeapStepper(this, run);
    }
}
