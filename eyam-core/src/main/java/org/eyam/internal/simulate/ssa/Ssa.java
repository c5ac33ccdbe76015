package org.eyam.internal.simulate.ssa;

import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.LaneIntervalBounds;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.simulate.ode.OdeFlow;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/** The continuous-time Markov chain, sampled exactly. It takes the quickest exact way that the model allows. */
public final class Ssa implements Engine {
    public static final MethodDescription METHOD = new MethodDescription(
            "ssa", "Stochastic, exact (Gillespie)", Nature.COUNTS, StepRule.NONE, MarkovChain.CONTINUOUS, Ssa.class);

    /** Up to so many transitions and instructions, working out every propensity at every jump is quickest. */
    private static final int MOST_DIRECT = 12;

    private static final int MOST_INSTRUCTIONS = 150;

    public final Stoichiometry stoichiometry;
    final Dynamics dynamics;
    final boolean paired;
    private final OdeFlow.@Nullable Shape flow;

    // Without continuous states, a model has one of these three.
    private final @Nullable FactoredRates factored;
    private final @Nullable LaneIntervalBounds thinning;
    private final @Nullable PropensityGraph graph;

    private @Nullable Formulas asWritten;

    public Ssa(Dynamics dynamics, TimeDependence timeline) {
        this(dynamics, timeline, false);
    }

    /**
     * @param paired whether to sample by the modified next reaction method (Anderson, 2007). Each transition then has a unit Poisson
     *     process of its own, which its propensity runs through, so runs with near rates stay near each other.
     */
    public Ssa(Dynamics dynamics, TimeDependence timeline, boolean paired) {
        this.paired = paired;
        this.dynamics = dynamics;
        stoichiometry = new Stoichiometry(dynamics);
        flow = dynamics.continuous().isEmpty() ? null : HazardStepper.shape(dynamics, dynamics.rates(true), paired);
        boolean small = flow == null && stoichiometry.count() <= MOST_DIRECT && rates().cost() <= MOST_INSTRUCTIONS;
        factored = small && !timeline.isSmooth() ? new FactoredRates(dynamics) : null;
        LaneIntervalBounds bounds = small && timeline.isSmooth() && !paired ? new LaneIntervalBounds(rates()) : null;
        thinning = bounds != null && bounds.isPossible() ? bounds : null;
        graph = flow == null && factored == null && thinning == null
                ? new PropensityGraph(dynamics, timeline.isSmooth())
                : null;
    }

    /** The propensities as the model writes them. A large model needs them only to explain a failure. */
    synchronized Formulas rates() {
        if (asWritten == null) {
            asWritten = Formulas.of(dynamics.rates(true));
        }
        return asWritten;
    }

    @Override
    public Stepper stepper(RunState run) {
        if (flow != null) {
            return new HazardStepper(this, flow, run);
        }
        if (graph != null) {
            return paired ? new RejectionNextReaction(this, graph, run) : new RejectionDirect(this, graph, run);
        }
        if (factored == null) {
            return new ThinningStepper(this, run);
        }
        return paired ? new NextReactionStepper(this, factored, run) : new DirectStepper(this, factored, run);
    }

    @Override
    public FusedLoop.@Nullable Factory fuse(FusedLoop.Watched watched) {
        if (graph != null) {
            return new RejectionLoop.Shared(dynamics, watched);
        }
        if (flow != null || stoichiometry.count() == 0 || !stoichiometry.areModest()) {
            return null;
        }
        return paired && factored != null
                ? new NextReactionStep(this, factored, watched)
                : new DirectStep(this, factored, thinning, watched);
    }
}
