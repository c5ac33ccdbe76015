package org.eyam.internal.simulate;

import java.util.List;
import org.eyam.internal.kernel.Dependents;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Formulas;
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
    private final boolean glides;
    private final @Nullable Dependents dependents;

    Ssa(Dynamics dynamics, Timeline timeline) {
        List<Expr> guarded = dynamics.rates(true);
        rates = Formulas.of(guarded);
        jumps = new Jumps(dynamics);
        flow = dynamics.continuous().isEmpty() ? null : HazardStepper.shape(dynamics, guarded);
        glides = timeline.glides();
        boolean large = flow == null && !glides && jumps.count() > MOST_DENSE;
        dependents = large ? Dependents.of(rates, dynamics.jumps(), 0.25) : null;
    }

    @Override
    public Nature nature() {
        return Nature.COUNTS;
    }

    /** Whether its stepper is the {@link DirectStepper}, which {@link DirectLanes} mirror. */
    boolean isDirect() {
        return flow == null && !glides && dependents == null;
    }

    @Override
    public Stepper stepper(RunState run) {
        if (flow != null) {
            return new HazardStepper(this, flow, run);
        }
        if (glides) {
            return new ThinningStepper(this, run);
        }
        return dependents != null ? new SparseStepper(this, dependents, run) : new DirectStepper(this, run);
    }
}
