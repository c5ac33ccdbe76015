package org.eyam.internal.simulate;

import java.util.List;
import org.eyam.internal.kernel.Dependents;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.kernel.LaneEnclosure;
import org.eyam.internal.kernel.Timeline;
import org.eyam.internal.model.Expr;
import org.jspecify.annotations.Nullable;

/** The continuous-time Markov chain, sampled exactly. It takes the quickest exact way that the model allows. */
final class Ssa implements Engine {
    /** Up to here, working out every rate in compiled code beats keeping track of which have changed. */
    private static final int MOST_DENSE = 128;

    final Formulas rates;
    final Jumps jumps;
    private final Flow.@Nullable Shape flow;

    /** The bounds that thinning needs, if it is used. */
    final @Nullable LaneEnclosure bounds;

    private final @Nullable Dependents dependents;

    Ssa(Dynamics dynamics, Timeline timeline) {
        List<Expr> guarded = dynamics.rates(true);
        rates = Formulas.of(guarded);
        jumps = new Jumps(dynamics);
        flow = dynamics.continuous().isEmpty() ? null : HazardStepper.shape(dynamics, guarded);
        boolean glides = timeline.glides();
        bounds = flow == null && glides ? new LaneEnclosure(rates) : null;
        boolean large = flow == null && !glides && jumps.count() > MOST_DENSE;
        dependents = large ? Dependents.of(rates, dynamics.jumps(), 0.25) : null;
    }

    @Override
    public Nature nature() {
        return Nature.COUNTS;
    }

    /** Whether {@link DirectLanes} can mirror its stepper. */
    boolean hasLanes() {
        return flow == null && dependents == null && (bounds == null || bounds.isPossible());
    }

    @Override
    public Stepper stepper(RunState run) {
        if (flow != null) {
            return new HazardStepper(this, flow, run);
        }
        if (bounds != null) {
            return new ThinningStepper(this, run);
        }
        return dependents != null ? new SparseStepper(this, dependents, run) : new DirectStepper(this, run);
    }
}
