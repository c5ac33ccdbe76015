package org.eyam.internal.ode;

/** The explicit Runge–Kutta pair of orders 5 and 4 of Dormand and Prince (1980), with Shampine's interpolant of order 4. */
final class DormandPrince implements Scheme {
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] k5;
    private final double[] k6;
    private final double[] stage;
    private final double[] error;

    DormandPrince(int size) {
        k2 = new double[size];
        k3 = new double[size];
        k4 = new double[size];
        k5 = new double[size];
        k6 = new double[size];
        stage = new double[size];
        error = new double[size];
    }

    @Override
    public double attempt(Step step) {
        double h = step.length;
        double[] x = step.start;
        double[] k1 = step.startSlope;
        double[] k7 = step.endSlope;
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * (1.0 / 5 * k1[i]);
        }
        step.slope(1.0 / 5, stage, k2);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * (3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
        }
        step.slope(3.0 / 10, stage, k3);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
        }
        step.slope(4.0 / 5, stage, k4);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i]
                    + h
                            * (19372.0 / 6561 * k1[i]
                                    - 25360.0 / 2187 * k2[i]
                                    + 64448.0 / 6561 * k3[i]
                                    - 212.0 / 729 * k4[i]);
        }
        step.slope(8.0 / 9, stage, k5);
        for (int i = 0; i < x.length; i++) {
            stage[i] = x[i]
                    + h
                            * (9017.0 / 3168 * k1[i]
                                    - 355.0 / 33 * k2[i]
                                    + 46732.0 / 5247 * k3[i]
                                    + 49.0 / 176 * k4[i]
                                    - 5103.0 / 18656 * k5[i]);
        }
        step.slope(1, stage, k6);
        for (int i = 0; i < x.length; i++) {
            step.end[i] = x[i]
                    + h
                            * (35.0 / 384 * k1[i]
                                    + 500.0 / 1113 * k3[i]
                                    + 125.0 / 192 * k4[i]
                                    - 2187.0 / 6784 * k5[i]
                                    + 11.0 / 84 * k6[i]);
        }
        step.slope(1, step.end, k7);
        for (int i = 0; i < x.length; i++) {
            error[i] = h
                    * (71.0 / 57600 * k1[i]
                            - 71.0 / 16695 * k3[i]
                            + 71.0 / 1920 * k4[i]
                            - 17253.0 / 339200 * k5[i]
                            + 22.0 / 525 * k6[i]
                            - 1.0 / 40 * k7[i]);
        }
        return step.scale.norm(error, x, step.end);
    }

    /** The last two stages are at the same time, so their difference shows the dominant eigenvalue. */
    @Override
    public double stiffness(Step step) {
        double slopes = 0;
        double states = 0;
        for (int i = 0; i < stage.length; i++) {
            slopes += (step.endSlope[i] - k6[i]) * (step.endSlope[i] - k6[i]);
            states += (step.end[i] - stage[i]) * (step.end[i] - stage[i]);
        }
        return states > 0 ? step.length * Math.sqrt(slopes / states) : 0;
    }

    @Override
    public void interpolate(Step step, double fraction, double[] out) {
        double h = step.length;
        for (int i = 0; i < out.length; i++) {
            double rise = step.end[i] - step.start[i];
            double bend = h * step.startSlope[i] - rise;
            double cubic = rise - h * step.endSlope[i] - bend;
            double quartic = h
                    * (-12715105075.0 / 11282082432.0 * step.startSlope[i]
                            + 87487479700.0 / 32700410799.0 * k3[i]
                            - 10690763975.0 / 1880347072.0 * k4[i]
                            + 701980252875.0 / 199316789632.0 * k5[i]
                            - 1453857185.0 / 822651844.0 * k6[i]
                            + 69997945.0 / 29380423.0 * step.endSlope[i]);
            out[i] = curve(fraction, step.start[i], rise, bend, cubic, quartic);
        }
    }

    static double curve(double fraction, double start, double rise, double bend, double cubic, double quartic) {
        double rest = 1 - fraction;
        return start + fraction * (rise + rest * (bend + fraction * (cubic + rest * quartic)));
    }
}
