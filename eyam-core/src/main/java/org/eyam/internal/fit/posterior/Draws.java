package org.eyam.internal.fit.posterior;

import java.util.Arrays;
import org.eyam.internal.fit.search.Matrices;

/**
 * Draws from several chains of one length.
 *
 * @param chains for each, its draws end to end: a point of {@code size} numbers, and then the objective there
 */
public record Draws(double[][] chains, int size) {
    /** Of one chain. */
    public int length() {
        return chains[0].length / (size + 1);
    }

    public int count() {
        return chains.length * length();
    }

    /** A point, counting through one chain after another. */
    public double[] point(int index) {
        int from = index % length() * (size + 1);
        return Arrays.copyOfRange(chains[index / length()], from, from + size);
    }

    /** One number of every draw, by chain. */
    public double[][] column(int i) {
        double[][] column = new double[chains.length][length()];
        for (int c = 0; c < chains.length; c++) {
            double[] chain = chains[c];
            Arrays.setAll(column[c], k -> chain[k * (size + 1) + i]);
        }
        return column;
    }

    /** The last so many of each chain, thinned evenly to at most {@code most}. */
    Draws last(int count, int most) {
        int stride = (count + most - 1) / most;
        int kept = count / stride;
        double[][] thinned = new double[chains.length][kept * (size + 1)];
        for (int c = 0; c < chains.length; c++) {
            for (int k = 0; k < kept; k++) {
                int source = length() - 1 - (kept - 1 - k) * stride;
                System.arraycopy(chains[c], source * (size + 1), thinned[c], k * (size + 1), size + 1);
            }
        }
        return new Draws(thinned, size);
    }

    /** How many draws differ from the one before. */
    int moves() {
        int moves = 0;
        for (double[] chain : chains) {
            for (int at = size + 1; at < chain.length; at += size + 1) {
                moves += chain[at] == chain[at - size - 1] ? 0 : 1;
            }
        }
        return moves;
    }

    double[] mean() {
        double[] mean = new double[size];
        for (int k = 0; k < count(); k++) {
            double[] z = point(k);
            for (int i = 0; i < size; i++) {
                mean[i] += z[i] / count();
            }
        }
        return mean;
    }

    public double[][] covariance() {
        double[] mean = mean();
        double[][] covariance = new double[size][size];
        for (int k = 0; k < count(); k++) {
            double[] gap = Matrices.minus(point(k), mean);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    covariance[i][j] += gap[i] * gap[j] / count();
                }
            }
        }
        return covariance;
    }
}
