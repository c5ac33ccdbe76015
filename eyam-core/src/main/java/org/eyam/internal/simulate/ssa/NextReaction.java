package org.eyam.internal.simulate.ssa;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.simulate.step.Engine;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * Exact sampling for paired runs, by the modified next reaction method (Anderson, 2007). Each transition has a unit Poisson process
 * of its own, which its propensity runs through, so runs with near rates stay near each other. In a large model, or one whose rates vary
 * smoothly, the processes run at bounds on the propensities, and their points are thinned.
 */
public final class NextReaction implements Engine {
    private static final MethodDescription METHOD = new MethodDescription(
            Ssa.METHOD.name(),
            Ssa.METHOD.title(),
            Ssa.METHOD.nature(),
            Ssa.METHOD.step(),
            Ssa.METHOD.chain(),
            NextReaction.class);

    private final Ssa engine;

    public NextReaction(Dynamics dynamics, TimeDependence timeline) {
        engine = new Ssa(dynamics, timeline, true);
    }

    /** The form of a method that keeps runs of the same number close, if it has one for this model; otherwise the method. */
    public static MethodDescription paired(MethodDescription method, FlatModel model) {
        boolean jumps = model.states().stream().allMatch(state -> state.derivative() == null);
        return method.equals(Ssa.METHOD) && jumps ? METHOD : method;
    }

    @Override
    public Stepper stepper(RunState run) {
        return engine.stepper(run);
    }

    @Override
    public FusedLoop.@Nullable Factory fuse(FusedLoop.Watched watched) {
        return engine.fuse(watched);
    }
}
