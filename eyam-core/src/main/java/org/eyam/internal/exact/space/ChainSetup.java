package org.eyam.internal.exact.space;

import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;

/**
 * Which of a model's Markov chains is meant, and how many states it may have.
 *
 * @param dt the step of a chain in discrete time, and otherwise 1
 */
public record ChainSetup(Scenario scenario, MarkovChain kind, double dt, int maxStates) {

    public boolean isDiscrete() {
        return kind != MarkovChain.CONTINUOUS;
    }

    /** The work that the limit on states allows for: at its default, a quarter of an hour or so. */
    public double mostWork() {
        return Math.max(1e10, 5e4 * maxStates);
    }

    public FlatModel model() {
        return scenario.model();
    }
}
