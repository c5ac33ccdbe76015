package org.eyam.internal.analyze.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.arclength.Branches;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.field.Variables;

/**
 * Joins the equilibria at neighbouring values of a parameter, where each is the other's nearest. This draws those that
 * continuation cannot follow, such as the members of a continuum.
 */
final class GridBranches {
    private final Map<Integer, Double> scales = new HashMap<>();
    private final Variables variables;

    GridBranches(Variables variables) {
        this.variables = variables;
    }

    /** @param found by rising value */
    List<Branches.Piece> join(SortedMap<Double, List<Equilibrium>> found) {
        found.values()
                .forEach(slice -> slice.forEach(
                        one -> one.support().stream().forEach(i -> scales.merge(i, one.state()[i], Math::max))));
        List<List<Map.Entry<Double, Equilibrium>>> branches = new ArrayList<>();
        List<List<Map.Entry<Double, Equilibrium>>> open = List.of();
        List<Equilibrium> earlier = List.of();
        for (Map.Entry<Double, List<Equilibrium>> slice : found.entrySet()) {
            List<Equilibrium> now = slice.getValue();
            List<List<Map.Entry<Double, Equilibrium>>> next = new ArrayList<>();
            for (int i = 0; i < now.size(); i++) {
                int before = nearest(now.get(i), earlier);
                boolean goesOn = before >= 0 && nearest(earlier.get(before), now) == i;
                List<Map.Entry<Double, Equilibrium>> branch = goesOn ? open.get(before) : new ArrayList<>();
                branch.add(Map.entry(slice.getKey(), now.get(i)));
                next.add(branch);
                if (!goesOn) {
                    branches.add(branch);
                }
            }
            open = next;
            earlier = now;
        }
        List<Branches.Piece> pieces = new ArrayList<>();
        branches.forEach(branch -> draw(branch, pieces));
        return pieces;
    }

    /** Those on the same face come first. */
    private int nearest(Equilibrium one, List<Equilibrium> others) {
        return IntStream.range(0, others.size())
                .boxed()
                .min(Comparator.comparingDouble(
                        k -> distance(one.state(), others.get(k).state())))
                .orElse(-1);
    }

    private double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i ->
                        Math.abs(a[i] - b[i]) / scales.getOrDefault(i, 1.0) + ((a[i] > 0) == (b[i] > 0) ? 0 : a.length))
                .sum();
    }

    /** The stability changes halfway between two values. */
    private void draw(List<Map.Entry<Double, Equilibrium>> branch, List<Branches.Piece> pieces) {
        Equilibrium one = branch.get(0).getValue();
        BranchPoint from = BranchPoint.steady(branch.get(0).getKey(), variables.in(one.state()));
        if (branch.size() == 1) {
            pieces.add(new Branches.Piece(from, from, one.stability()));
        }
        for (Map.Entry<Double, Equilibrium> next : branch.subList(1, branch.size())) {
            BranchPoint to = BranchPoint.steady(
                    next.getKey(), variables.in(next.getValue().state()));
            double[] sizes = from.mean().clone();
            Arrays.setAll(sizes, k -> (sizes[k] + to.mean()[k]) / 2);
            BranchPoint middle = BranchPoint.steady((from.value() + to.value()) / 2, sizes);
            pieces.add(new Branches.Piece(from, middle, one.stability()));
            one = next.getValue();
            pieces.add(new Branches.Piece(middle, to, one.stability()));
            from = to;
        }
    }
}
