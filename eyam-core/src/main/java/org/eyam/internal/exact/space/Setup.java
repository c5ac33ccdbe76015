package org.eyam.internal.exact.space;

import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;

/**
 * Which of a model's chains is meant, and how large it may be.
 *
 * @param dt the step of a chain in discrete time, and otherwise 1
 */
public record Setup(Scenario scenario, Kind kind, double dt, int maxStates) {
    /** The methods that are Markov chains on whole numbers. */
    public enum Kind {
        CONTINUOUS,
        ONE_EVENT,
        BINOMIAL
    }

    public boolean isDiscrete() {
        return kind != Kind.CONTINUOUS;
    }

    /** The work that the limit on states allows for: at its default, a quarter of an hour or so. */
    public double mostWork() {
        return Math.max(1e10, 5e4 * maxStates);
    }

    public FlatModel model() {
        return scenario.model();
    }
}
