package org.eyam.internal.exact.forward;

import java.util.Arrays;
import org.eyam.internal.random.LogMass;

/**
 * The distribution of the number of steps in uniformisation: Poisson, or one fixed number in discrete time.
 *
 * @param tail the probability of at least so many, with one more entry than {@code mass}: a bound on all that is left out
 */
record PoissonWeights(double[] mass, double[] tail) {
    /** A Poisson distribution, as far as it takes for no more than {@code cut} to be left out. */
    static PoissonWeights poisson(double mean, double cut) {
        if (!(cut >= 0)) {
            throw new IllegalArgumentException("no tail is as small as " + cut);
        }
        int last = (int) mean;
        double[] mass = new double[last + 64];
        mass[last] = StrictMath.exp(LogMass.poisson(last, mean));
        for (int k = last; k > 0; k--) {
            mass[k - 1] = mass[k] * k / mean;
        }
        // Past the mode the terms fall faster than a geometric series.
        while (mass[last] * mean / (last + 1 - mean) > cut) {
            if (++last == mass.length) {
                mass = Arrays.copyOf(mass, 2 * last);
            }
            mass[last] = mass[last - 1] * mean / last;
        }
        double[] tail = new double[last + 2];
        tail[last + 1] = mass[last] * mean / (last + 1 - mean);
        for (int k = last; k >= 0; k--) {
            tail[k] = tail[k + 1] + mass[k];
        }
        return new PoissonWeights(Arrays.copyOf(mass, last + 1), tail);
    }

    static PoissonWeights exactly(int steps) {
        double[] mass = new double[steps + 1];
        double[] tail = new double[steps + 2];
        mass[steps] = 1;
        Arrays.fill(tail, 0, steps + 1, 1);
        return new PoissonWeights(mass, tail);
    }

    int last() {
        return mass.length - 1;
    }
}
