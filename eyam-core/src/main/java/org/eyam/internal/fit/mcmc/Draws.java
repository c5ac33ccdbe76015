package org.eyam.internal.fit.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eyam.internal.fit.optimise.Matrices;

/**
 * Draws from several chains of one length.
 *
 * @param chains for each, its draws end to end: a point of {@code size} numbers, and then the objective there
 */
public record Draws(double[][] chains, int size) {
    /** Points that lie end to end, as one chain. */
    public static Draws ofPoints(double[] points, int size) {
        double[] chain = new double[points.length / size * (size + 1)];
        for (int k = 0; k < points.length / size; k++) {
            System.arraycopy(points, k * size, chain, k * (size + 1), size);
        }
        return new Draws(new double[][] {chain}, size);
    }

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

    /** The point at which the objective is lowest. */
    public double[] best() {
        int best = 0;
        for (int k = 1; k < count(); k++) {
            best = objective(k) < objective(best) ? k : best;
        }
        return point(best);
    }

    private double objective(int index) {
        return chains[index / length()][index % length() * (size + 1) + size];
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

    public double[] mean() {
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
        return covariance(size);
    }

    /** That of the first so many numbers. */
    public double[][] covariance(int first) {
        double[] mean = mean();
        double[][] covariance = new double[first][first];
        for (int k = 0; k < count(); k++) {
            Matrices.addOuter(covariance, 1.0 / count(), Matrices.minus(Arrays.copyOf(point(k), first), mean));
        }
        return covariance;
    }

    /** With each point changed. */
    Draws map(UnaryOperator<double[]> change) {
        double[][] changed = Arrays.stream(chains).map(double[]::clone).toArray(double[][]::new);
        for (int k = 0; k < count(); k++) {
            System.arraycopy(change.apply(point(k)), 0, changed[k / length()], k % length() * (size + 1), size);
        }
        return new Draws(changed, size);
    }

    /** So many points, evenly through the chains. */
    public List<double[]> thinned(int wanted) {
        return IntStream.range(0, wanted)
                .mapToObj(k -> point((int) ((long) k * count() / wanted)))
                .toList();
    }
}
