package org.eyam.internal.exact.forward;

import java.util.Arrays;
import org.eyam.internal.exact.markov.IntList;

/** Adds up probability by state, in the order in which the states first get some. It can be used again once emptied. */
public final class ProbabilityAccumulator {
    private final IntList states = new IntList();
    private double[] mass = new double[16];
    private double[] idle = new double[16];

    public void add(int state, double probability) {
        if (!(probability > 0)) {
            return;
        }
        if (state >= mass.length) {
            mass = Arrays.copyOf(mass, state + state / 2);
        }
        if (mass[state] == 0) {
            states.add(state);
        }
        mass[state] += probability;
    }

    /** @param rested see {@link ProbabilityVector#idle} */
    public void add(int state, double probability, double rested) {
        add(state, probability);
        if (probability > 0 && rested > 0) {
            if (state >= idle.length) {
                idle = Arrays.copyOf(idle, mass.length);
            }
            idle[state] += rested;
        }
    }

    /**
     * Empties it into a distribution.
     *
     * @param error the error so far
     * @param spare how much more may be lost, by leaving out the least likely states
     */
    public ProbabilityVector take(boolean trackIdle, double error, double spare) {
        double least = spare / Math.max(1, states.size());
        int kept = 0;
        for (int i = 0; i < states.size(); i++) {
            kept += mass[states.get(i)] >= least ? 1 : 0;
        }
        int[] ids = new int[kept];
        double[] masses = new double[kept];
        double[] rests = new double[trackIdle ? kept : 0];
        double dropped = 0;
        int next = 0;
        for (int i = 0; i < states.size(); i++) {
            int state = states.get(i);
            if (mass[state] < least) {
                dropped += mass[state];
            } else {
                if (trackIdle && state < idle.length) {
                    rests[next] = idle[state];
                }
                ids[next] = state;
                masses[next++] = mass[state];
            }
            mass[state] = 0;
            if (state < idle.length) {
                idle[state] = 0;
            }
        }
        states.truncate(0);
        return new ProbabilityVector(ids, masses, rests, error + dropped);
    }
}
