package org.eyam.internal.ode;

import java.util.List;

/** The explicit Runge–Kutta pair of orders 5 and 4 of Dormand and Prince (1980), with dense output of order 4. */
final class DormandPrince implements EmbeddedMethod {
    private static final ButcherTableau TABLEAU = ButcherTableau.DORMAND_PRINCE;
    private static final List<ButcherTableau.Weights> A = TABLEAU.a();
    private static final double[] NODES = TABLEAU.nodes();
    private static final int LAST = A.size();

    /** The slope at each stage. The first and the last are the step's own arrays. */
    private final double[][] k;

    private final double[] stage;
    private final double[] error;

    DormandPrince(IntegratorStep step) {
        int size = step.start.length;
        k = new double[LAST + 1][size];
        k[0] = step.startSlope;
        k[LAST] = step.endSlope;
        stage = new double[size];
        error = new double[size];
    }

    @Override
    public double attempt(IntegratorStep step) {
        double h = step.length;
        double[] x = step.start;
        // A loop for each stage lets the JIT fold its row into constants; one loop over the rows is a third slower.
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * A.get(0).combine(k, i);
        }
        step.slope(NODES[0], stage, k[1]);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * A.get(1).combine(k, i);
        }
        step.slope(NODES[1], stage, k[2]);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * A.get(2).combine(k, i);
        }
        step.slope(NODES[2], stage, k[3]);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * A.get(3).combine(k, i);
        }
        step.slope(NODES[3], stage, k[4]);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * A.get(4).combine(k, i);
        }
        step.slope(NODES[4], stage, k[5]);
        for (int i = 0; i < x.length; i++) {
            step.end[i] = x[i] + h * A.get(5).combine(k, i);
        }
        step.slope(NODES[5], step.end, k[6]);
        for (int i = 0; i < x.length; i++) {
            error[i] = h * TABLEAU.error().combine(k, i);
        }
        return step.scale.norm(error, x, step.end);
    }

    /**
     * The last two stages are at the same time, so their difference shows the dominant eigenvalue. The norm has no squares, which
     * would underflow for a population that has all but gone.
     */
    @Override
    public double stiffness(IntegratorStep step) {
        double slopes = 0;
        double states = 0;
        for (int i = 0; i < stage.length; i++) {
            slopes += Math.abs(k[LAST][i] - k[LAST - 1][i]);
            states += Math.abs(step.end[i] - stage[i]);
        }
        return states > 0 ? step.length * (slopes / states) : 0;
    }

    @Override
    public void interpolate(IntegratorStep step, double fraction, double[] out) {
        double h = step.length;
        for (int i = 0; i < out.length; i++) {
            double rise = step.end[i] - step.start[i];
            double bend = h * step.startSlope[i] - rise;
            double cubic = rise - h * step.endSlope[i] - bend;
            out[i] = curve(
                    fraction,
                    step.start[i],
                    rise,
                    bend,
                    cubic,
                    h * TABLEAU.dense().combine(k, i));
        }
    }

    static double curve(double fraction, double start, double rise, double bend, double cubic, double quartic) {
        double rest = 1 - fraction;
        return start + fraction * (rise + rest * (bend + fraction * (cubic + rest * quartic)));
    }
}
