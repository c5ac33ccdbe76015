package org.eyam.internal.analyze.cycles;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.field.Variables;
import org.eyam.internal.gradient.FlowMap;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.Segment;

/** The extremes and the averages along a trajectory, gathered step by step. For one thread. */
final class OrbitOutline implements FlowMap.StepVisitor {
    /** Boole's rule. */
    private static final double[] WEIGHTS = {7.0 / 90, 32.0 / 90, 12.0 / 90, 32.0 / 90, 7.0 / 90};

    /** How many times a variable would cross its range in a period, at its greatest speed. A sine would do so 3 times. */
    private static final double UNEVEN = 40;

    /** By slot. */
    final double[] lowest;

    final double[] highest;

    /** The middle of the longest step, where the solution is smooth and slow, and far from any event. */
    double calmTime;

    double[] calmSlots = {};

    private final Variables variables;
    private final double[] least;
    private final double[] greatest;
    private final double[] integrals;
    private final double[] fastest;
    private final double[][] sizes = new double[WEIGHTS.length][];
    private double longest = -1;
    private double elapsed;

    OrbitOutline(Variables variables, int slots) {
        this.variables = variables;
        int count = variables.names().size();
        lowest = filled(slots, Double.POSITIVE_INFINITY);
        highest = filled(slots, Double.NEGATIVE_INFINITY);
        least = filled(count, Double.POSITIVE_INFINITY);
        greatest = filled(count, Double.NEGATIVE_INFINITY);
        integrals = new double[count];
        fastest = new double[count];
    }

    static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    @Override
    public boolean visit(double from, double to, Segment solution) {
        for (int s = 0; s < sizes.length; s++) {
            double[] slots = solution.at(RootSearch.sample(from, to, s));
            for (int i = 0; i < lowest.length; i++) {
                lowest[i] = Math.min(lowest[i], slots[i]);
                highest[i] = Math.max(highest[i], slots[i]);
            }
            sizes[s] = variables.in(slots);
        }
        for (int k = 0; k < integrals.length; k++) {
            double speed = Math.abs(sizes[sizes.length - 1][k] - sizes[0][k]) / (to - from);
            fastest[k] = speed > fastest[k] ? speed : fastest[k];
            for (int s = 0; s < sizes.length; s++) {
                integrals[k] += (to - from) * WEIGHTS[s] * sizes[s][k];
                include(k, sizes[s][k]);
            }
            for (int s = 1; s < sizes.length - 1; s++) {
                double slope = (sizes[s + 1][k] - sizes[s - 1][k]) / 2;
                double bend = sizes[s + 1][k] - 2 * sizes[s][k] + sizes[s - 1][k];
                if (Math.abs(slope) < Math.abs(bend)) {
                    double vertex = from + (to - from) * (s - slope / bend) / (sizes.length - 1);
                    include(k, variables.in(solution.at(vertex))[k]);
                }
            }
        }
        if (to - from > longest) {
            longest = to - from;
            calmTime = elapsed + longest / 2;
            calmSlots = solution.at(from + longest / 2).clone();
        }
        elapsed += to - from;
        return true;
    }

    private void include(int variable, double size) {
        least[variable] = Math.min(least[variable], size);
        greatest[variable] = Math.max(greatest[variable], size);
    }

    /** Whether slow stretches alternate with fast ones, as in a relaxation oscillation. */
    boolean isUneven() {
        return IntStream.range(0, fastest.length)
                .anyMatch(k -> fastest[k] * elapsed > UNEVEN * (greatest[k] - least[k]) + 1e-6 * Math.abs(greatest[k]));
    }

    BranchPoint summary(double value, double period) {
        double[] means = new double[integrals.length];
        Arrays.setAll(means, k -> Math.max(least[k], Math.min(greatest[k], integrals[k] / elapsed)));
        return new BranchPoint(value, least, means, greatest, period);
    }
}
