package org.eyam.internal.fit.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a function changes near a point, with zeros for the directions that are held. */
public record Quadratic(double[] gradient, double[][] hessian) {
    /** By central differences with these steps, zero for a direction that is held. Null if they meet a bad point. */
    public static @Nullable Quadratic byDifferences(Objective f, double[] z, double value, Box box, double[] steps) {
        int size = z.length;
        double[] centre = z.clone();
        for (int i = 0; i < size; i++) {
            centre[i] = Math.max(box.lower()[i] + steps[i], Math.min(box.upper()[i] - steps[i], z[i]));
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
        return ifFinite(Matrices.shifted(gradient, 1, hessian, Matrices.minus(z, centre)), hessian);
    }

    private static double[] moved(double[] centre, double[] steps, int i, int j, int sign) {
        double[] z = centre.clone();
        z[i] = centre[i] + sign * steps[i];
        z[j] = centre[j] + sign * steps[j];
        return z;
    }

    /** Null unless all the numbers are finite. */
    public static @Nullable Quadratic ifFinite(double[] gradient, double[][] hessian) {
        double sum = Matrices.largest(gradient);
        for (double[] row : hessian) {
            sum += Matrices.largest(row);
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
    Quadratic within(boolean[] moving) {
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
        return Matrices.dot(step, Matrices.shifted(gradient, 0.5, hessian, step));
    }

    /** The step to the minimum, damped by at least this share of the largest curvature. */
    double[] step(double damping) {
        double scale = Math.max(1e-6, 1e-3 * Matrices.largest(gradient));
        for (int i = 0; i < gradient.length; i++) {
            scale = Math.max(scale, Math.abs(hessian[i][i]));
        }
        double[] uphill = Matrices.solve(Matrices.ridged(hessian, damping * scale), gradient);
        return Matrices.minus(new double[uphill.length], uphill);
    }
}
