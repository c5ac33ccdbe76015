package org.eyam.internal.ode;

import java.util.Arrays;
import java.util.List;
import org.eyam.internal.compile.Lane;

/**
 * The coefficients of an explicit Runge–Kutta pair whose last stage is the new state (first same as last). The scalar and the
 * vector code both read them from here.
 *
 * @param nodes for each stage after the first, the fraction of the step at which it is evaluated
 * @param a for each stage after the first, the weights of the earlier slopes
 * @param error the weights of all the slopes in the error estimate
 * @param dense their weights in the quartic term of the interpolant
 */
record ButcherTableau(double[] nodes, List<Weights> a, Weights error, Weights dense) {
    /** Dormand and Prince (1980), with Shampine's interpolant. */
    static final ButcherTableau DORMAND_PRINCE = new ButcherTableau(
            new double[] {1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1},
            List.of(
                    Weights.of(1.0 / 5),
                    Weights.of(3.0 / 40, 9.0 / 40),
                    Weights.of(44.0 / 45, -56.0 / 15, 32.0 / 9),
                    Weights.of(19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729),
                    Weights.of(9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656),
                    Weights.of(35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84)),
            Weights.of(71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40),
            Weights.of(
                    -12715105075.0 / 11282082432.0,
                    0,
                    87487479700.0 / 32700410799.0,
                    -10690763975.0 / 1880347072.0,
                    701980252875.0 / 199316789632.0,
                    -1453857185.0 / 822651844.0,
                    69997945.0 / 29380423.0));

    /** One row. Its weights are fields and not an array, since the JIT takes those of a constant record as constants. */
    record Weights(double w0, double w1, double w2, double w3, double w4, double w5, double w6) {
        static Weights of(double... leading) {
            double[] w = Arrays.copyOf(leading, 7);
            return new Weights(w[0], w[1], w[2], w[3], w[4], w[5], w[6]);
        }

        /** The weighted sum of one variable's slopes, from the first stage on and without the terms of weight 0. */
        double combine(double[][] k, int i) {
            double sum = w0 * k[0][i];
            sum = w1 == 0 ? sum : sum + w1 * k[1][i];
            sum = w2 == 0 ? sum : sum + w2 * k[2][i];
            sum = w3 == 0 ? sum : sum + w3 * k[3][i];
            sum = w4 == 0 ? sum : sum + w4 * k[4][i];
            sum = w5 == 0 ? sum : sum + w5 * k[5][i];
            return w6 == 0 ? sum : sum + w6 * k[6][i];
        }

        /** The same sum in vector lanes. */
        Lane combine(Lane[] k) {
            double[] w = {w0, w1, w2, w3, w4, w5, w6};
            Lane sum = k[0].times(w0);
            for (int s = 1; s < w.length; s++) {
                sum = w[s] == 0 ? sum : sum.plus(k[s].times(w[s]));
            }
            return sum;
        }
    }
}
