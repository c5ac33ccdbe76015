package org.eyam.internal.exact;

import org.eyam.internal.exact.markov.TooLarge;
import org.eyam.internal.exact.space.Exploration;
import org.eyam.internal.exact.space.Rules;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.exact.space.Structure;

/** Follows a chain through its changes in time, to where its long run begins. */
final class Phases {
    /** An error that spoils none of the probabilities that anyone asks for. */
    static final double NEGLIGIBLE = 1e-30;

    private Phases() {}

    /** A finite chain loses next to nothing on the way, unless that would take too long. */
    static Exploration explore(Setup setup, Rules rules, double error) {
        if (Structure.size(setup.scenario()) <= setup.maxStates()) {
            try {
                return new Exploration(setup, rules, Math.min(error, NEGLIGIBLE), 1e10);
            } catch (TooLarge dear) {
                return new Exploration(setup, rules, error, setup.mostWork());
            }
        }
        return new Exploration(setup, rules, error, setup.mostWork());
    }
}
