package org.eyam.report;

/**
 * One finished run of a simulation. It is immutable, and may be kept.
 *
 * <pre>{@code
 * double[] peaks = new double[1000];
 * Simulation.of(Model.load("sir")).method(Method.SSA).runs(1000).seed(1).measure("max(I)")
 *         .forEachRun(run -> peaks[(int) run.number() - 1] = run.measure("max(I)"));
 * }</pre>
 */
public interface SimulatedRun extends Trajectory {
    /** The run's number, counted from 1. With the seed, it settles the whole run. */
    long number();

    /**
     * The value of one of the simulation's measures in this run, or NaN if it has none.
     *
     * @throws org.eyam.error.InputException if the simulation was not given this measure
     */
    double measure(String measure);

    /** Whether the run met a {@code stop when}, after which its rows hold the state at that moment. */
    boolean stopped();
}
