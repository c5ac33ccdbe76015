package org.eyam.internal.exact;

import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.ChainStructure;
import org.eyam.internal.exact.space.ReachableStates;
import org.eyam.internal.exact.space.StateTransitions;

/** Solves the master equation up to the model's last change in time, after which its Markov chain is homogeneous. */
final class TimeVaryingPhase {
    /** An error below any probability of practical interest. */
    static final double NEGLIGIBLE = 1e-30;

    private TimeVaryingPhase() {}

    /** A finite chain is solved to a negligible error, unless that would take too long. */
    static ReachableStates explore(ChainSetup setup, StateTransitions rules, double error) {
        if (ChainStructure.size(setup.scenario()) <= setup.maxStates()) {
            try {
                return new ReachableStates(setup, rules, Math.min(error, NEGLIGIBLE), 1e10);
            } catch (TooLarge tooLarge) {
                return new ReachableStates(setup, rules, error, setup.mostWork());
            }
        }
        return new ReachableStates(setup, rules, error, setup.mostWork());
    }
}
