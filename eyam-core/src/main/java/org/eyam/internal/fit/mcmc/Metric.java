package org.eyam.internal.fit.mcmc;

import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.Matrices;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;

/**
 * The metric of Hamiltonian Monte Carlo, as a root L of the covariance that it expects. It is fitted to draws and to the gradients
 * there, as the covariance S for which S Cov(gradient) S = Cov(draw). That is exact for a normal posterior from as few draws as
 * it has dimensions (Seyboldt, Carlson and Carpenter's nutpie does likewise). Immutable.
 */
public sealed interface Metric {
    /** The weight, in draws, of the metric that is being adapted. */
    double SHRINKAGE = 2;

    /** L u. */
    double[] colour(double[] u);

    /** L' g. */
    double[] whitenGradient(double[] gradient);

    double sd(int i);

    /** @param draws and gradients, each less its chain's mean */
    Adapted adapted(List<double[]> draws, List<double[]> gradients);

    /** @param change the mean square of the relative changes in its variances */
    record Adapted(Metric metric, double change) {}

    static Metric dense(double[][] covariance) {
        Cholesky root = Cholesky.regularised(covariance, 1e-30);
        return new Dense(
                root,
                root.lower().get2DData(),
                CommonOps_DDRM.transpose(root.lower(), null).get2DData());
    }

    /** With independent directions. */
    record Diagonal(double[] sds) implements Metric {
        @Override
        public double[] colour(double[] u) {
            double[] scaled = new double[u.length];
            for (int i = 0; i < u.length; i++) {
                scaled[i] = sds[i] * u[i];
            }
            return scaled;
        }

        @Override
        public double[] whitenGradient(double[] gradient) {
            return colour(gradient);
        }

        @Override
        public double sd(int i) {
            return sds[i];
        }

        @Override
        public Adapted adapted(List<double[]> draws, List<double[]> gradients) {
            double[] next = new double[sds.length];
            double change = 0;
            for (int i = 0; i < sds.length; i++) {
                double spread = SHRINKAGE;
                double steepness = SHRINKAGE;
                for (int k = 0; k < draws.size(); k++) {
                    spread += draws.get(k)[i] * draws.get(k)[i] / (sds[i] * sds[i]);
                    steepness += gradients.get(k)[i] * gradients.get(k)[i] * sds[i] * sds[i];
                }
                double factor = Math.sqrt(spread / steepness);
                next[i] = sds[i] * Math.sqrt(factor);
                change += (factor - 1) * (factor - 1) / sds.length;
            }
            return new Adapted(new Diagonal(next), change);
        }
    }

    /** With L by rows and by columns, so that both products are sums of multiples of arrays, which the JIT vectorises. */
    record Dense(Cholesky root, double[][] rows, double[][] columns) implements Metric {
        @Override
        public double[] colour(double[] u) {
            double[] sum = new double[u.length];
            for (int j = 0; j < u.length; j++) {
                addMultiple(sum, u[j], columns[j], j, u.length);
            }
            return sum;
        }

        @Override
        public double[] whitenGradient(double[] gradient) {
            double[] sum = new double[gradient.length];
            for (int i = 0; i < gradient.length; i++) {
                addMultiple(sum, gradient[i], rows[i], 0, i + 1);
            }
            return sum;
        }

        private static void addMultiple(double[] sum, double factor, double[] of, int from, int to) {
            for (int i = from; i < to; i++) {
                sum[i] += factor * of[i];
            }
        }

        @Override
        public double sd(int i) {
            return Math.sqrt(Matrices.dot(rows[i], rows[i]));
        }

        @Override
        public Adapted adapted(List<double[]> draws, List<double[]> gradients) {
            int size = rows.length;
            double[][] spread = Matrices.identity(size);
            double[][] steepness = Matrices.identity(size);
            for (int k = 0; k < draws.size(); k++) {
                Matrices.addOuter(spread, 1 / SHRINKAGE, root.whiten(draws.get(k)));
                Matrices.addOuter(steepness, 1 / SHRINKAGE, whitenGradient(gradients.get(k)));
            }
            // With Cov(gradient) = R R', the solution is inv(R') sqrt(R' Cov(draw) R) inv(R).
            Cholesky steep = Cholesky.regularised(steepness, 1e-30);
            RealMatrix r = new Array2DRowRealMatrix(steep.lower().get2DData());
            RealMatrix inner =
                    r.transposeMultiply(new Array2DRowRealMatrix(spread)).multiply(r);
            EigenDecompositionSymmetric eigen =
                    new EigenDecompositionSymmetric(inner.add(inner.transpose()).scalarMultiply(0.5));
            double[][] relative = new double[size][size];
            double[][] covariance = new double[size][size];
            for (int k = 0; k < size; k++) {
                double[] axis = steep.solve(r.operate(eigen.getEigenvector(k).toArray()));
                double variance = Math.sqrt(Math.max(1, eigen.getEigenvalue(k)));
                Matrices.addOuter(relative, variance, axis);
                Matrices.addOuter(covariance, variance, colour(axis));
            }
            double change = 0;
            for (int i = 0; i < size; i++) {
                relative[i][i] -= 1;
                change += Matrices.dot(relative[i], relative[i]) / size;
            }
            return new Adapted(dense(covariance), change);
        }
    }
}
