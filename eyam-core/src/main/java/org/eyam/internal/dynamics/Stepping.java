package org.eyam.internal.dynamics;

/** How a method moves the state, which decides what noise, draws, stays and lags become in its {@link Dynamics}. */
public enum Stepping {
    /** Deterministically, along a curve. */
    CURVE,
    /** Deterministically, by the slopes at the start of each step. */
    EULER,
    STOCHASTIC
}
