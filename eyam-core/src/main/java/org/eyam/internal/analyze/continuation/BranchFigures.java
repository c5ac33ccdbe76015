package org.eyam.internal.analyze.continuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.eyam.internal.analyze.arclength.Bifurcation;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.arclength.Branches;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.analyze.field.Variables;
import org.eyam.internal.report.Figure;

/** Draws branches: solid where stable and dashed where not, with a cycle as its least and its greatest size. */
final class BranchFigures {
    private static final List<Stability> ORDER = List.of(Stability.UNSTABLE, Stability.NEUTRAL, Stability.STABLE);

    private final Branches branches;
    private final Figure.Axis across;

    BranchFigures(Branches branches, Figure.Axis across) {
        this.branches = branches;
        this.across = across;
    }

    /** One for each of some variables, and one of the periods if there are cycles. */
    List<Figure> of(Variables variables, BitSet live) {
        boolean cycles = branches.pieces.stream().anyMatch(piece -> piece.to().isCycle());
        boolean steady = branches.pieces.stream().anyMatch(piece -> !piece.to().isCycle());
        String what = cycles ? steady ? "Equilibria and cycles" : "Cycles" : "Equilibria";
        List<Figure> figures = new ArrayList<>();
        for (int k : variables.drawn(live)) {
            String name = variables.names().get(k);
            List<ToDoubleFunction<BranchPoint>> both = List.of(point -> point.least()[k], point -> point.greatest()[k]);
            List<Figure.Layer> layers = new ArrayList<>();
            ORDER.forEach(stability -> draw(false, stability, both.subList(0, 1), layers));
            ORDER.forEach(stability -> draw(true, stability, both, layers));
            mark(one -> true, both, layers);
            figures.add(new Figure(
                    name,
                    what + " of " + name + " against " + branches.range.name(),
                    across,
                    Figure.Axis.of(cycles ? name + " (least and greatest on a cycle)" : name),
                    layers));
        }
        if (cycles) {
            List<ToDoubleFunction<BranchPoint>> period = List.of(BranchPoint::period);
            List<Figure.Layer> layers = new ArrayList<>();
            ORDER.forEach(stability -> draw(true, stability, period, layers));
            mark(one -> one.point().isCycle(), period, layers);
            figures.add(new Figure(
                    "period",
                    "Period of the cycles against " + branches.range.name(),
                    across,
                    Figure.Axis.of("period", 0, Double.NaN),
                    layers));
        }
        return figures;
    }

    private void draw(
            boolean cycles,
            Stability stability,
            List<ToDoubleFunction<BranchPoint>> heights,
            List<Figure.Layer> layers) {
        List<Branches.Piece> pieces = branches.pieces.stream()
                .filter(piece -> piece.to().isCycle() == cycles && piece.stability() == stability)
                .toList();
        List<double[]> line = new ArrayList<>();
        List<double[]> alone = new ArrayList<>();
        for (ToDoubleFunction<BranchPoint> height : heights) {
            double[] last = {};
            for (Branches.Piece piece : pieces) {
                double[] from = {piece.from().value(), height.applyAsDouble(piece.from())};
                double[] to = {piece.to().value(), height.applyAsDouble(piece.to())};
                if (piece.from().equals(piece.to())) {
                    alone.add(to);
                    continue;
                }
                if (!Arrays.equals(from, last)) {
                    line.add(new double[] {Double.NaN, Double.NaN});
                    line.add(from);
                }
                line.add(to);
                last = to;
            }
        }
        int colour = switch (stability) {
            case STABLE -> cycles ? 2 : 0;
            case UNSTABLE -> cycles ? 3 : 1;
            case NEUTRAL -> cycles ? 5 : 4;
        };
        String label = stability.name().toLowerCase(Locale.ROOT) + (cycles ? " cycle" : "");
        boolean unstable = stability == Stability.UNSTABLE;
        if (!line.isEmpty()) {
            layers.add(new Figure.Line(
                    label,
                    colour,
                    unstable ? Figure.Stroke.DASHED : Figure.Stroke.SOLID,
                    column(line, 0),
                    column(line, 1)));
        }
        if (!alone.isEmpty()) {
            layers.add(new Figure.Points(
                    line.isEmpty() ? label : "",
                    colour,
                    unstable ? Figure.Marker.OPEN : Figure.Marker.FILLED,
                    column(alone, 0),
                    column(alone, 1)));
        }
    }

    private void mark(
            Predicate<Bifurcation> shown, List<ToDoubleFunction<BranchPoint>> heights, List<Figure.Layer> layers) {
        for (Bifurcation.Kind kind : Bifurcation.Kind.values()) {
            List<double[]> points = branches.bifurcations().stream()
                    .filter(one -> one.kind() == kind && shown.test(one))
                    .map(Bifurcation::point)
                    .flatMap(point -> heights.stream()
                            .map(height -> height.applyAsDouble(point))
                            .distinct()
                            .map(height -> new double[] {point.value(), height}))
                    .toList();
            Figure.Marker marker = switch (kind) {
                case FOLD, CYCLE_FOLD -> Figure.Marker.FILLED;
                case TRANSCRITICAL, PITCHFORK, CYCLE_BRANCH -> Figure.Marker.CROSS;
                case HOPF, TORUS -> Figure.Marker.DIAMOND;
                case PERIOD_DOUBLING -> Figure.Marker.OPEN;
            };
            int colour = switch (kind) {
                case FOLD, TRANSCRITICAL, HOPF, PERIOD_DOUBLING -> Figure.INK;
                case PITCHFORK -> 1;
                case CYCLE_FOLD, TORUS, CYCLE_BRANCH -> 3;
            };
            if (!points.isEmpty()) {
                String label =
                        kind == Bifurcation.Kind.HOPF ? "Hopf" : kind.word().replace('-', ' ');
                layers.add(new Figure.Points(label, colour, marker, column(points, 0), column(points, 1)));
            }
        }
    }

    private static double[] column(List<double[]> rows, int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}
