package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.internal.fit.search.Box;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.fit.search.Minimiser;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Point;

/** Searches from several starts, since a model's fit to data often has several minima and wide plateaus. */
final class Starts {
    static final double TOLERANCE = 1e-9;

    private static final int FOR_A_CURVE = 8;
    private static final int SCREENED_PER_START = 8;
    private static final int POLISHED = 3;
    private static final int MOST_TRIES = 200;

    /** On the scale of the search. */
    private static final double NEAR = 0.7;

    private Starts() {}

    /** The minima of a quick objective, the lowest first, from the model's values and points spread over the ranges. */
    static List<Point> ofCurve(Fitting fitting, String name, Supplier<Objective> objectives) {
        Unknowns unknowns = fitting.unknowns;
        int wanted = fitting.request.starts() > 0 ? fitting.request.starts() : FOR_A_CURVE;
        Objective objective = objectives.get();
        List<Point> screened = new ArrayList<>();
        for (int k = 0; k < SCREENED_PER_START * (wanted - 1); k++) {
            double[] z = unknowns.region.spread(k);
            keep(screened, new Point(z, objective.at(z), false));
        }
        List<double[]> starts = new ArrayList<>();
        starts.add(Double.isFinite(objective.at(unknowns.start)) ? unknowns.start : possible(fitting, objective));
        // The best few may all lie on one plateau, so the rest come from further and further down.
        int others = Math.min(wanted - 1, screened.size());
        for (int k = 0; k < others; k++) {
            starts.add(screened.get(k + (screened.size() - others) * k * k / (others * others))
                    .z());
        }
        List<Point> rough = found(fitting.pieces(
                name + " start",
                "starts",
                starts.size(),
                k -> minimiser(fitting, objectives.get()).roughly(starts.get(k)).packed()));
        List<double[]> best = new ArrayList<>();
        for (Point point : rough) {
            if (best.size() < POLISHED && (point.value() < rough.get(0).value() + 10 || !point.converged())) {
                addIfNew(best, point.z());
            }
        }
        return search(fitting, name, objectives, best);
    }

    /** A start in place of a bad one. Least squares has a value almost everywhere, and leads near to where the data are possible. */
    private static double[] possible(Fitting fitting, Objective objective) {
        Box box = fitting.unknowns.box;
        double[] centre = minimiser(fitting, fitting.curve(true))
                .roughly(fitting.unknowns.start)
                .z();
        Box around = new Box(centre.clone(), centre.clone());
        double[] z = centre;
        for (int k = 1; k <= MOST_TRIES && !Double.isFinite(objective.at(z)); k++) {
            for (int i = 0; i < centre.length; i++) {
                around.lower()[i] = box.clamp(i, centre[i] - 0.02 * k);
                around.upper()[i] = box.clamp(i, centre[i] + 0.02 * k);
            }
            z = around.spread(k);
        }
        return z;
    }

    /** The minima from some starts, the lowest first. A start that is a bad point has none. */
    static List<Point> search(Fitting fitting, String name, Supplier<Objective> objectives, List<double[]> starts) {
        double tolerance = fitting.job.isStochastic() ? 1e-6 : TOLERANCE;
        return found(fitting.pieces(
                name + " minimum",
                "",
                starts.size(),
                k -> minimiser(fitting, objectives.get())
                        .minimise(starts.get(k), Minimiser.NONE, tolerance)
                        .packed()));
    }

    /** For a costly objective: the model's own values, the best fit of its equations if that is elsewhere, and any more that are asked for. */
    static List<double[]> ofChain(Fitting fitting) {
        Unknowns unknowns = fitting.unknowns;
        List<double[]> starts = new ArrayList<>();
        starts.add(unknowns.start);
        if (fitting.request.starts() != 1) {
            List<Point> curve = ofCurve(fitting, "curve", () -> fitting.curve(true));
            if (!curve.isEmpty()) {
                addIfNew(starts, keepingIdle(fitting, curve.get(0)));
            }
        }
        for (int k = 0; starts.size() < fitting.request.starts(); k++) {
            starts.add(unknowns.region.spread(k));
        }
        return starts;
    }

    /** With the model's own values for whatever the squares do not feel, such as the size of a noise. */
    private static double[] keepingIdle(Fitting fitting, Point point) {
        Objective squares = fitting.curve(true);
        double[] z = point.z();
        for (int i = 0; i < z.length; i++) {
            double[] trial = z.clone();
            trial[i] = fitting.unknowns.start[i];
            z = squares.at(trial) < point.value() + 0.01 ? trial : z;
        }
        return z;
    }

    static Minimiser minimiser(Fitting fitting, Objective objective) {
        Unknowns unknowns = fitting.unknowns;
        return new Minimiser(objective, unknowns.box, unknowns.stepped);
    }

    private static void addIfNew(List<double[]> points, double[] z) {
        for (double[] other : points) {
            if (Matrices.largest(Matrices.minus(other, z)) < NEAR) {
                return;
            }
        }
        points.add(z);
    }

    /** Those with a value, the lowest first. */
    static List<Point> found(List<double[]> packed) {
        List<Point> points = new ArrayList<>();
        for (double[] each : packed) {
            keep(points, Point.unpack(each));
        }
        return points;
    }

    private static void keep(List<Point> sorted, Point point) {
        int at = sorted.size();
        while (at > 0 && sorted.get(at - 1).value() > point.value()) {
            at--;
        }
        if (Double.isFinite(point.value())) {
            sorted.add(at, point);
        }
    }
}
