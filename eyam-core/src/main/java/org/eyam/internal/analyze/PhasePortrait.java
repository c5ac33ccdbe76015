package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.analyze.cycles.Cycle;
import org.eyam.internal.analyze.equilibria.Equilibrium;
import org.eyam.internal.analyze.field.BoundedIntegration;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Stroke;
import org.eyam.internal.simulate.run.Run;

/** The phase plane: direction field, nullclines, equilibria and orbits. */
public final class PhasePortrait {
    static final double[] GAP = {Double.NaN, Double.NaN};
    private static final int ARROWS = 20;
    private static final int GRID = 161;
    private static final int SAMPLES = 1500;

    /** Where further orbits start, as shares of the window. */
    private static final double[][] SEEDS = {
        {0.9, 0.03}, {0.7, 0.1}, {0.5, 0.3}, {0.25, 0.6}, {0.05, 0.05}, {0.85, 0.85}, {0.08, 0.9}, {0.9, 0.45}
    };

    private final AnalysisReport analysis;
    private final VectorField field;
    private final PlaneCoordinates plane;
    private final double span;
    private final List<double[]> own;
    private final List<Cycle> cycles;
    private final double[] low = new double[2];
    private final double[] high = new double[2];

    private PhasePortrait(AnalysisReport analysis, PlaneCoordinates plane, List<double[]> starts) {
        this.analysis = analysis;
        cycles = analysis.cycles();
        this.field = analysis.field;
        this.plane = plane;
        Scenario scenario = field.scenario();
        double given = scenario.endTime() - scenario.startTime();
        span = given > 0 ? given : 200 * field.shortestTimescale(field.typical());
        own = follow(
                () -> BoundedIntegration.ofModel(field, StateSets.where(field.size(), i -> true), List.of(), List.of())
                        .start(scenario.startTime() + span),
                scenario.startTime());
        frame(starts);
    }

    /**
     * @param axes two populations, or none to have them chosen
     * @param starts points of the plane from which to draw further orbits
     */
    public static Figure of(AnalysisReport analysis, List<Population> axes, List<double[]> starts) {
        PlaneCoordinates plane = axes.isEmpty()
                ? PlaneCoordinates.natural(analysis)
                : PlaneCoordinates.of(analysis.field, axes.get(0), axes.get(1));
        return new PhasePortrait(analysis, plane, starts).draw(starts);
    }

    private double[] point(double[] state) {
        return new double[] {VectorField.size(plane.x(), state), VectorField.size(plane.y(), state)};
    }

    private List<double[]> points(Cycle cycle) {
        return cycle.points().stream().map(this::point).toList();
    }

    /** An orbit, as far as it can be followed. */
    private List<double[]> follow(Supplier<Run> started, double from) {
        List<double[]> points = new ArrayList<>();
        try {
            Run run = started.get();
            // A forced orbit goes round once in each of many seasons.
            int samples = field.isAutonomous() ? SAMPLES : 4 * SAMPLES;
            for (int k = 0; k <= samples; k++) {
                points.add(point(run.advance(from + span * k / samples)));
            }
        } catch (ComputationException | InputException explodes) {
            points.add(GAP);
        }
        return points;
    }

    /** Fits the axes to the trajectory and the equilibria. */
    private void frame(List<double[]> starts) {
        List<double[]> shown = new ArrayList<>(own);
        shown.addAll(starts);
        cycles.forEach(cycle -> shown.addAll(points(cycle)));
        for (Equilibrium one : analysis.equilibria.all()) {
            shown.add(point(one.state()));
        }
        for (int axis = 0; axis < 2; axis++) {
            int along = axis;
            double[] values = shown.stream()
                    .mapToDouble(point -> point[along])
                    .filter(Double::isFinite)
                    .toArray();
            double most = Arrays.stream(values).max().orElse(0);
            double least = Arrays.stream(values).min().orElse(0);
            int state = (axis == 0 ? plane.x() : plane.y()).first();
            double bound = field.totals().bound(state, field.scenario().starts());
            high[axis] = most > 0
                    ? Math.max(most, Math.min(bound, (plane.closed() ? 1.3 : 1.05) * most))
                    : field.typical()[state];
            low[axis] = least < -1e-6 * high[axis] ? 1.3 * least : 0;
        }
    }

    private double at(int axis, double share) {
        return low[axis] + share * (high[axis] - low[axis]);
    }

    private Figure draw(List<double[]> starts) {
        List<Figure.Layer> layers = new ArrayList<>();
        if (plane.closed()) {
            layers.add(arrows());
            List<double[]> seeds = Arrays.stream(SEEDS)
                    .map(seed -> new double[] {at(0, seed[0]), at(1, seed[1])})
                    .toList();
            layers.add(line("", Figure.INK, Stroke.FAINT, orbits(seeds, 2 * Math.PI)));
            nullclines(layers);
        }
        if (!starts.isEmpty() && field.isAutonomous()) {
            layers.add(line("chosen orbits", 3, Stroke.SOLID, orbits(starts, Double.POSITIVE_INFINITY)));
        }
        layers.add(line("orbit", 2, Stroke.SOLID, own));
        for (Equilibrium.Stability stability : Equilibrium.Stability.values()) {
            List<double[]> points = cycles.stream()
                    .filter(cycle -> cycle.stability() == stability)
                    .flatMap(cycle -> Stream.concat(points(cycle).stream(), Stream.<double[]>of(GAP)))
                    .toList();
            if (!points.isEmpty()) {
                layers.add(line(
                        stability.name().toLowerCase(Locale.ROOT) + " cycle",
                        Figure.INK,
                        stability == Equilibrium.Stability.UNSTABLE ? Stroke.DASHED : Stroke.SOLID,
                        points));
            }
        }
        double[] start = point(field.scenario().starts());
        layers.add(
                new Figure.Points("start", 2, Figure.Marker.CROSS, new double[] {start[0]}, new double[] {start[1]}));
        if (field.totals().live().get(plane.x().first())
                && field.totals().live().get(plane.y().first())) {
            layers.addAll(analysis.marks(state -> point(state)[0], state -> point(state)[1]));
        }
        return new Figure(
                "phase plane",
                "Phase plane of " + plane.x().name() + " and " + plane.y().name()
                        + (plane.closed() ? "" : " (a projection)"),
                Figure.Axis.of(plane.x().name(), at(0, -0.02), at(0, 1.02)),
                Figure.Axis.of(plane.y().name(), at(1, -0.03), at(1, 1.02)),
                layers);
    }

    private List<double[]> orbits(List<double[]> starts, double mostTurn) {
        BoundedIntegration integration = BoundedIntegration.ofField(field, new BitSet());
        List<double[]> points = new ArrayList<>();
        for (double[] start : starts) {
            double[] state = plane.state(start[0], start[1]);
            if (state != null) {
                // Far outside the window an orbit is of no use, and may be too large to draw.
                upToTurn(follow(() -> integration.start(state, span), 0), mostTurn).stream()
                        .map(point -> isNear(point, 0) && isNear(point, 1) ? point : GAP)
                        .forEach(points::add);
                points.add(GAP);
            }
        }
        return points;
    }

    /** An orbit until its direction on the page has turned through an angle, since many whole spirals would hide the rest. */
    private List<double[]> upToTurn(List<double[]> orbit, double angle) {
        double turned = 0;
        double before = 0;
        for (int k = 1; k < orbit.size(); k++) {
            double heading = StrictMath.atan2(
                    (orbit.get(k)[1] - orbit.get(k - 1)[1]) / (high[1] - low[1]),
                    (orbit.get(k)[0] - orbit.get(k - 1)[0]) / (high[0] - low[0]));
            turned += k == 1 ? 0 : Math.IEEEremainder(heading - before, 2 * Math.PI);
            before = heading;
            if (Math.abs(turned) > angle) {
                return orbit.subList(0, k + 1);
            }
        }
        return orbit;
    }

    private boolean isNear(double[] point, int axis) {
        return point[axis] > at(axis, -1) && point[axis] < at(axis, 3);
    }

    private Figure.Arrows arrows() {
        List<double[]> arrows = new ArrayList<>();
        for (int i = 0; i < ARROWS; i++) {
            for (int j = 0; j < ARROWS; j++) {
                double x = at(0, (i + 0.5) / ARROWS);
                double y = at(1, (j + 0.5) / ARROWS);
                double[] state = plane.state(x, y);
                if (state != null) {
                    double[] slope = point(field.at(state));
                    arrows.add(new double[] {x, y, slope[0], slope[1]});
                }
            }
        }
        return new Figure.Arrows(column(arrows, 0), column(arrows, 1), column(arrows, 2), column(arrows, 3));
    }

    private void nullclines(List<Figure.Layer> layers) {
        // Just off the axes, along which the slopes are often zero.
        double[][] grid = new double[2][GRID];
        for (int axis = 0; axis < 2; axis++) {
            int along = axis;
            Arrays.setAll(grid[axis], k -> at(along, Math.max(k, 1e-3) / (GRID - 1)));
        }
        double[][] slopes = new double[2][GRID * GRID];
        for (int k = 0; k < GRID * GRID; k++) {
            double[] state = plane.state(grid[0][k % GRID], grid[1][k / GRID]);
            double[] slope = state == null ? GAP : point(field.at(state));
            slopes[0][k] = slope[0];
            slopes[1][k] = slope[1];
        }
        for (int axis = 0; axis < 2; axis++) {
            List<double[]> points = new ArrayList<>();
            new Contour(slopes[axis], GRID).trace(grid[0], grid[1], points);
            for (int edge = 0; edge < 2; edge++) {
                if (vanishesAlong(axis, edge)) {
                    points.addAll(List.of(onAxis(edge, 0), onAxis(edge, 1), GAP));
                }
            }
            String name = (axis == 0 ? plane.x() : plane.y()).name();
            if (!points.isEmpty()) {
                layers.add(line("d" + name + "/dt = 0", axis, Stroke.DASHED, points));
            }
        }
    }

    private double[] onAxis(int edge, double share) {
        return edge == 0 ? new double[] {at(0, share), 0} : new double[] {0, at(1, share)};
    }

    private boolean vanishesAlong(int axis, int edge) {
        return DoubleStream.of(0.137, 0.519, 0.943)
                .mapToObj(share -> onAxis(edge, share))
                .allMatch(point -> point(field.at(plane.unchecked(point[0], point[1])))[axis] == 0);
    }

    private static Figure.Line line(String label, int colour, Stroke stroke, List<double[]> points) {
        return new Figure.Line(label, colour, stroke, column(points, 0), column(points, 1));
    }

    private static double[] column(List<double[]> rows, int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}
