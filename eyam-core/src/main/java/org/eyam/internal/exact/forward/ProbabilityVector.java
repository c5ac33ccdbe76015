package org.eyam.internal.exact.forward;

import java.util.Arrays;

/**
 * The probabilities of some states. The arrays must not be changed.
 *
 * @param idle empty unless it is being tracked: for a state with no way out, its probability times the mean time that the chain
 *     has been at rest there
 * @param error a bound on the sum, over all states, of the differences from the true distribution, rounding aside
 */
public record ProbabilityVector(int[] states, double[] mass, double[] idle, double error) {
    /** All probability on one state. */
    public static ProbabilityVector at(int state, boolean trackIdle) {
        return new ProbabilityVector(new int[] {state}, new double[] {1}, new double[trackIdle ? 1 : 0], 0);
    }

    public int size() {
        return states.length;
    }

    public boolean tracksIdle() {
        return idle.length > 0;
    }

    public double idleAt(int position) {
        return tracksIdle() ? idle[position] : 0;
    }

    /** The same distribution after a time in which nothing can happen. */
    ProbabilityVector rested(double time) {
        double[] longer = new double[idle.length];
        Arrays.setAll(longer, i -> idle[i] + time * mass[i]);
        return new ProbabilityVector(states, mass, longer, error);
    }
}
