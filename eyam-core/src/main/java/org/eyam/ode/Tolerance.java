package org.eyam.ode;

/** How large a step's error in each variable may be. */
public record Tolerance(double relative, double absolute) {
    public static final Tolerance DEFAULT = new Tolerance(1e-8, 1e-8);

    /** The largest error in units of the tolerance; NaN if anything is not finite. */
    double norm(double[] error, double[] before, double[] after) {
        double worst = 0;
        double finite = 0;
        for (int i = 0; i < error.length; i++) {
            double a = Math.abs(before[i]);
            double b = Math.abs(after[i]);
            double ratio = Math.abs(error[i]) / (absolute + relative * (a > b ? a : b));
            worst = ratio > worst ? ratio : worst;
            finite += 0 * (error[i] + b);
        }
        return worst + finite;
    }
}
