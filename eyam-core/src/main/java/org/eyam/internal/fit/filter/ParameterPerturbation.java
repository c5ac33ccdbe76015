package org.eyam.internal.fit.filter;

import org.eyam.internal.dynamics.VaryingParameters;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/** Gives each particle unknowns of its own for one move, as iterated filtering does. It is called on several threads. */
public interface ParameterPerturbation {
    /** The parameters that the unknowns change. */
    VaryingParameters parameters();

    /** Whether only its {@link #scenario} can tell if a particle's unknowns are allowed. */
    boolean needsScenarios();

    /**
     * Gives a particle its unknowns, and returns their values.
     *
     * @param move counted from 0
     */
    double[] perturb(int move, int parent, int particle, RandomStream random);

    /** The model with the unknowns that a particle has been given for a move. */
    Scenario scenario(int move, int particle);

    /** Hears, on the filter's own thread, that every particle has made a move. */
    void moved(int move);
}
