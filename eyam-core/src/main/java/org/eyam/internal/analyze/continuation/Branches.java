package org.eyam.internal.analyze.continuation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Figure;

/** Joins the equilibria at neighbouring values of a parameter, where each is the other's nearest. */
final class Branches {
    private record BranchPoint(double at, Equilibrium equilibrium) {}

    private final List<List<BranchPoint>> branches = new ArrayList<>();
    private final Map<Integer, Double> scales = new HashMap<>();

    /** @param at rising */
    Branches(double[] at, List<List<Equilibrium>> found) {
        found.forEach(slice ->
                slice.forEach(one -> one.support().stream().forEach(i -> scales.merge(i, one.state()[i], Math::max))));
        List<List<BranchPoint>> open = List.of();
        for (int k = 0; k < at.length; k++) {
            List<Equilibrium> now = found.get(k);
            List<List<BranchPoint>> next = new ArrayList<>();
            for (int i = 0; i < now.size(); i++) {
                int before = k == 0 ? -1 : nearest(now.get(i), found.get(k - 1));
                boolean goesOn = before >= 0 && nearest(found.get(k - 1).get(before), now) == i;
                List<BranchPoint> branch = goesOn ? open.get(before) : new ArrayList<>();
                branch.add(new BranchPoint(at[k], now.get(i)));
                next.add(branch);
                if (!goesOn) {
                    branches.add(branch);
                }
            }
            open = next;
        }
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

    /** Solid where stable, and dashed where not; the style changes halfway between two values. */
    List<Figure.Layer> layers(Population population) {
        List<Figure.Layer> layers = new ArrayList<>();
        for (Stability stability : List.of(Stability.UNSTABLE, Stability.NEUTRAL, Stability.STABLE)) {
            DoubleStream.Builder x = DoubleStream.builder();
            DoubleStream.Builder y = DoubleStream.builder();
            List<BranchPoint> alone = new ArrayList<>();
            for (List<BranchPoint> branch : branches) {
                branch.stream()
                        .filter(point ->
                                branch.size() == 1 && point.equilibrium().stability() == stability)
                        .forEach(alone::add);
                trace(branch, stability, population, x, y);
            }
            int colour = stability == Stability.STABLE ? 0 : stability == Stability.UNSTABLE ? 1 : 2;
            String label = stability.name().toLowerCase(Locale.ROOT);
            double[] across = x.build().toArray();
            if (across.length > 0) {
                Figure.Stroke stroke = stability == Stability.UNSTABLE ? Figure.Stroke.DASHED : Figure.Stroke.SOLID;
                layers.add(
                        new Figure.Line(label, colour, stroke, across, y.build().toArray()));
            }
            if (!alone.isEmpty()) {
                layers.add(new Figure.Points(
                        across.length > 0 ? "" : label,
                        colour,
                        stability == Stability.UNSTABLE ? Figure.Marker.OPEN : Figure.Marker.FILLED,
                        alone.stream().mapToDouble(BranchPoint::at).toArray(),
                        alone.stream()
                                .mapToDouble(point -> size(population, point))
                                .toArray()));
            }
        }
        return layers;
    }

    private static double size(Population population, BranchPoint point) {
        return VectorField.size(population, point.equilibrium().state());
    }

    private static void trace(
            List<BranchPoint> branch,
            Stability stability,
            Population population,
            DoubleStream.Builder x,
            DoubleStream.Builder y) {
        boolean drawing = false;
        for (int k = 1; k < branch.size(); k++) {
            BranchPoint a = branch.get(k - 1);
            BranchPoint b = branch.get(k);
            double[] at = {a.at(), (a.at() + b.at()) / 2, b.at()};
            double[] size = {size(population, a), (size(population, a) + size(population, b)) / 2, size(population, b)};
            for (int half = 0; half < 2; half++) {
                boolean own = shown(half == 0 ? a : b, half == 0 ? b : a) == stability;
                if (own && !drawing) {
                    x.add(Double.NaN).add(at[half]);
                    y.add(Double.NaN).add(size[half]);
                }
                if (own) {
                    x.add(at[half + 1]);
                    y.add(size[half + 1]);
                }
                drawing = own;
            }
        }
    }

    /** A bifurcation that falls exactly on a value takes the style of each side. */
    private static Stability shown(BranchPoint point, BranchPoint neighbour) {
        return (point.equilibrium().stability() == Stability.NEUTRAL ? neighbour : point)
                .equilibrium()
                .stability();
    }
}
