package org.eyam.internal.fit.optimise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The gradient and Hessian of a function at a point, with zeros for the directions that are held. */
public record Quadratic(double[] gradient, double[][] hessian) {
    /** Past this many directions, differences of a gradient are much cheaper than those of values. */
    private static final int FEW = 8;

    /** By central differences with these steps, zero for a direction that is held. Null if they meet an infeasible point. */
    public static @Nullable Quadratic byDifferences(
            Objective f, double[] z, double value, Bounds bounds, double[] steps) {
        int size = z.length;
        double[] centre = z.clone();
        for (int i = 0; i < size; i++) {
            centre[i] = Math.max(bounds.lower()[i] + steps[i], Math.min(bounds.upper()[i] - steps[i], z[i]));
        }
        if (size > FEW && f.hasGradient()) {
            return byGradients(f, z, centre, steps);
        }
        double middle = Arrays.equals(centre, z) ? value : f.at(centre);
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        double[] bend = new double[size];
        for (int i = 0; i < size; i++) {
            if (steps[i] == 0) {
                continue;
            }
            double up = f.at(moved(centre, steps, i, i, 1));
            double down = f.at(moved(centre, steps, i, i, -1));
            bend[i] = up + down - 2 * middle;
            gradient[i] = (up - down) / (2 * steps[i]);
            hessian[i][i] = bend[i] / (steps[i] * steps[i]);
            for (int j = 0; j < i; j++) {
                if (steps[j] > 0) {
                    double both = f.at(moved(centre, steps, i, j, 1)) + f.at(moved(centre, steps, i, j, -1));
                    hessian[i][j] = (both - 2 * middle - bend[i] - bend[j]) / (2 * steps[i] * steps[j]);
                    hessian[j][i] = hessian[i][j];
                }
            }
        }
        return ifFinite(Matrices.multiplyAdd(gradient, 1, hessian, Matrices.minus(z, centre)), hessian);
    }

    private static @Nullable Quadratic byGradients(Objective f, double[] z, double[] centre, double[] steps) {
        int size = z.length;
        double[] gradient = new double[size];
        double[] up = new double[size];
        double[] down = new double[size];
        double[][] hessian = new double[size][size];
        double sum = f.gradientAt(z, gradient);
        for (int i = 0; i < size && Double.isFinite(sum); i++) {
            if (steps[i] == 0) {
                gradient[i] = 0;
                continue;
            }
            sum += f.gradientAt(moved(centre, steps, i, i, 1), up) + f.gradientAt(moved(centre, steps, i, i, -1), down);
            for (int j = 0; j < size; j++) {
                double half = steps[j] == 0 ? 0 : (up[j] - down[j]) / (4 * steps[i]);
                hessian[i][j] += half;
                hessian[j][i] += half;
            }
        }
        return Double.isFinite(sum) ? ifFinite(gradient, hessian) : null;
    }

    private static double[] moved(double[] centre, double[] steps, int i, int j, int sign) {
        double[] z = centre.clone();
        z[i] = centre[i] + sign * steps[i];
        z[j] = centre[j] + sign * steps[j];
        return z;
    }

    /** Null unless all the numbers are finite. */
    public static @Nullable Quadratic ifFinite(double[] gradient, double[][] hessian) {
        double sum = Matrices.maxNorm(gradient);
        for (double[] row : hessian) {
            sum += Matrices.maxNorm(row);
        }
        return sum < 1e290 ? new Quadratic(gradient, hessian) : null;
    }

    Quadratic plus(Quadratic other) {
        Quadratic sum = new Quadratic(gradient.clone(), new double[gradient.length][gradient.length]);
        for (int i = 0; i < gradient.length; i++) {
            sum.gradient[i] += other.gradient[i];
            for (int j = 0; j < gradient.length; j++) {
                sum.hessian[i][j] = hessian[i][j] + other.hessian[i][j];
            }
        }
        return sum;
    }

    /** With only some directions left. */
    Quadratic restrictedTo(boolean[] moving) {
        Quadratic part = new Quadratic(new double[moving.length], new double[moving.length][moving.length]);
        for (int i = 0; i < moving.length; i++) {
            for (int j = 0; j < moving.length && moving[i]; j++) {
                part.gradient[i] = gradient[i];
                part.hessian[i][j] = moving[j] ? hessian[i][j] : 0;
            }
        }
        return part;
    }

    /** How much it rises over a step. */
    double change(double[] step) {
        return Matrices.dot(step, Matrices.multiplyAdd(gradient, 0.5, hessian, step));
    }

    /** The step to the minimum, damped by at least this share of the largest curvature. */
    double[] step(double damping) {
        return step(damping, gradient);
    }

    /** The same, if it had other slopes. */
    double[] step(double damping, double[] slopes) {
        double scale = Math.max(1e-6, 1e-3 * Matrices.maxNorm(gradient));
        for (int i = 0; i < gradient.length; i++) {
            scale = Math.max(scale, Math.abs(hessian[i][i]));
        }
        double[] uphill = Cholesky.regularised(hessian, damping * scale).solve(slopes);
        return Matrices.minus(new double[uphill.length], uphill);
    }
}
