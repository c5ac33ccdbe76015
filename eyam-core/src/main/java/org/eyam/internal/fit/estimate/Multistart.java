package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchLog;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.random.RandomStream;

/** Multistart optimisation, since a model's fit to data often has several local minima and wide plateaus. */
public final class Multistart {
    static final double TOLERANCE = 1e-9;

    private static final int DETERMINISTIC_STARTS = 8;
    private static final int SCREENED_PER_START = 8;
    private static final int MOST_STARTS = 96;

    /** The starts go on until so many batches in a row have gained under 1 in the log-likelihood. */
    private static final int MOST_IDLE = 2;

    /** Or until this many have ended at the best value. */
    private static final int AGREEING = 3;

    private static final int POLISHED = 3;
    /** Among more unknowns than this, a point at random is no better a start than the model's own. */
    private static final int MOST_SPREAD = 100;

    private static final int MOST_TRIES = 200;

    /** On the scale of the search. */
    private static final double NEAR = 0.7;

    private static final double HOP = 2;

    private Multistart() {}

    /**
     * The minima of a quick objective, the lowest first, from the model's values and points spread over the ranges.
     *
     * @param name of the search, which is "squares" or "curve" for least squares
     */
    public static List<SearchResult> minima(FitContext context, String name, Supplier<Objective> objectives) {
        Unknowns unknowns = context.unknowns;
        int wanted = context.request.starts() > 0
                ? context.request.starts()
                : unknowns.size() > MOST_SPREAD ? 1 : DETERMINISTIC_STARTS;
        Objective objective = objectives.get();
        List<SearchResult> screened = new ArrayList<>();
        for (int k = 0; k < SCREENED_PER_START * (wanted - 1); k++) {
            double[] z = unknowns.startRegion.lowDiscrepancyPoint(k);
            keep(screened, new SearchResult(z, objective.at(z), false));
        }
        List<double[]> starts = new ArrayList<>();
        starts.add(Double.isFinite(objective.at(unknowns.start)) ? unknowns.start : feasibleStart(context, objective));
        // The best few may all lie on one plateau, so the rest come from further and further down.
        int others = Math.min(wanted - 1, screened.size());
        for (int k = 0; k < others; k++) {
            starts.add(screened.get(k + (screened.size() - others) * k * k / (others * others))
                    .z());
        }
        List<double[]> ends = new ArrayList<>(descend(context, name, " start", objectives, starts));
        List<SearchResult> rough = sortedResults(ends);
        boolean open = context.request.starts() == 0 && wanted > 1 && !name.equals("curve");
        for (int idle = 0;
                open && idle < MOST_IDLE && ends.size() < MOST_STARTS && !rough.isEmpty() && !agree(rough); ) {
            double before = rough.get(0).value();
            List<double[]> more = further(unknowns, objective, rough.get(0).z(), ends.size());
            ends.addAll(descend(context, name, " start " + ends.size() + " and", objectives, more));
            rough = sortedResults(ends);
            idle = rough.get(0).value() < before - 1 ? 0 : idle + 1;
        }
        List<SearchResult> best = new ArrayList<>();
        for (SearchResult point : rough) {
            if (best.size() < POLISHED
                    && (point.value() < rough.get(0).value() + 10 || !point.converged())
                    && best.stream()
                            .allMatch(other ->
                                    isFar(other.z(), point.z()) || Modes.areSeparate(objective, other, point))) {
                best.add(point);
            }
        }
        return search(
                context, name, objectives, best.stream().map(SearchResult::z).toList());
    }

    private static List<double[]> descend(
            FitContext context, String name, String batch, Supplier<Objective> objectives, List<double[]> starts) {
        return context.checkpointed(
                name + batch,
                "",
                starts.size(),
                k -> minimiser(context, objectives.get(), context.log(name + batch, k, isSquares(name)))
                        .minimiseRoughly(starts.get(k))
                        .packed());
    }

    private static boolean isSquares(String name) {
        return name.equals("squares") || name.equals("curve");
    }

    private static boolean agree(List<SearchResult> sorted) {
        return sorted.size() >= AGREEING
                && sorted.get(AGREEING - 1).value() < sorted.get(0).value() + 0.1;
    }

    /** A batch of starts, each the best of a few points: half from anywhere, and half around the best so far (basin hopping). */
    private static List<double[]> further(Unknowns unknowns, Objective objective, double[] best, int batch) {
        RandomStream random = new RandomStream(1, batch);
        Bounds region = unknowns.startRegion;
        List<double[]> starts = new ArrayList<>();
        while (starts.size() < DETERMINISTIC_STARTS) {
            boolean near = starts.size() % 2 == 0;
            List<SearchResult> tried = new ArrayList<>();
            for (int k = 0; k < SCREENED_PER_START; k++) {
                double[] z = new double[best.length];
                Arrays.setAll(
                        z,
                        i -> near
                                ? region.clamp(i, best[i] + HOP * random.normal())
                                : region.lower()[i] + (region.upper()[i] - region.lower()[i]) * random.uniform());
                keep(tried, new SearchResult(z, objective.at(z), false));
            }
            starts.add(tried.isEmpty() ? best : tried.get(0).z());
        }
        return starts;
    }

    /**
     * A start in place of an infeasible one. Least squares has a value almost everywhere, and leads near to where the data
     * are possible.
     */
    private static double[] feasibleStart(FitContext context, Objective objective) {
        Bounds bounds = context.unknowns.bounds;
        double[] centre = minimiser(context, context.trajectory(true))
                .minimiseRoughly(context.unknowns.start)
                .z();
        Bounds around = new Bounds(centre.clone(), centre.clone());
        double[] z = centre;
        for (int k = 1; k <= MOST_TRIES && !Double.isFinite(objective.at(z)); k++) {
            for (int i = 0; i < centre.length; i++) {
                around.lower()[i] = bounds.clamp(i, centre[i] - 0.02 * k);
                around.upper()[i] = bounds.clamp(i, centre[i] + 0.02 * k);
            }
            z = around.lowDiscrepancyPoint(k);
        }
        return z;
    }

    /** The minima from some starts, the lowest first. An infeasible start has none. */
    public static List<SearchResult> search(
            FitContext context, String name, Supplier<Objective> objectives, List<double[]> starts) {
        double tolerance = context.job.isStochastic() ? 1e-6 : TOLERANCE;
        return sortedResults(context.checkpointed(
                name + " minimum",
                "",
                starts.size(),
                k -> minimiser(context, objectives.get(), context.log(name + " minimum", k, isSquares(name)))
                        .minimise(starts.get(k), Minimiser.NONE, tolerance)
                        .packed()));
    }

    /** For a costly objective: the model's own values, the best fit of its equations if that is elsewhere, and any more that are asked for. */
    public static List<double[]> stochasticStarts(FitContext context) {
        Unknowns unknowns = context.unknowns;
        List<double[]> starts = new ArrayList<>();
        starts.add(unknowns.start);
        if (context.request.starts() != 1) {
            List<SearchResult> curve = minima(context, "curve", () -> context.trajectory(true));
            if (!curve.isEmpty()) {
                addIfNew(starts, resetWhereFlat(context, curve.get(0)));
            }
        }
        for (int k = 0; starts.size() < context.request.starts(); k++) {
            starts.add(unknowns.startRegion.lowDiscrepancyPoint(k));
        }
        return starts;
    }

    /** With the model's own value for each unknown that does not change the sum of squares, such as a dispersion. */
    private static double[] resetWhereFlat(FitContext context, SearchResult point) {
        Objective squares = context.trajectory(true);
        double[] z = point.z();
        for (int i = 0; i < z.length; i++) {
            double[] trial = z.clone();
            trial[i] = context.unknowns.start[i];
            z = squares.at(trial) < point.value() + 0.01 ? trial : z;
        }
        return z;
    }

    public static Minimiser minimiser(FitContext context, Objective objective) {
        return minimiser(context, objective, SearchLog.NONE);
    }

    private static Minimiser minimiser(FitContext context, Objective objective, SearchLog log) {
        return new Minimiser(objective, context.unknowns.bounds, context.unknowns.stepped, log);
    }

    private static void addIfNew(List<double[]> points, double[] z) {
        if (points.stream().allMatch(other -> isFar(other, z))) {
            points.add(z);
        }
    }

    private static boolean isFar(double[] one, double[] other) {
        return Matrices.maxNorm(Matrices.minus(one, other)) >= NEAR;
    }

    /** Those with a value, the lowest first. */
    static List<SearchResult> sortedResults(List<double[]> packed) {
        List<SearchResult> points = new ArrayList<>();
        for (double[] each : packed) {
            keep(points, SearchResult.unpack(each));
        }
        return points;
    }

    private static void keep(List<SearchResult> sorted, SearchResult point) {
        int at = sorted.size();
        while (at > 0 && sorted.get(at - 1).value() > point.value()) {
            at--;
        }
        if (Double.isFinite(point.value())) {
            sorted.add(at, point);
        }
    }
}
