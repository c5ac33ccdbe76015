package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchLog;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** Multistart optimisation, since a model's fit to data often has several local minima and wide plateaus. */
public final class Multistart {
    static final double TOLERANCE = 1e-9;

    private static final int DETERMINISTIC_STARTS = 8;
    private static final int SCREENED_PER_START = 8;
    private static final int MOST_STARTS = 96;

    /** The starts go on until so many batches in a row have gained under 1 in the log-likelihood, or one for every few unknowns. */
    private static final int MOST_IDLE = 2;

    private static final int UNKNOWNS_PER_IDLE = 3;

    /** Or until this many have ended at the best value. */
    private static final int AGREEING = 3;

    private static final int POLISHED = 3;
    /** Among more unknowns than this, a point at random is no better a start than the model's own. */
    private static final int MOST_SPREAD = 100;

    private static final int MOST_TRIES = 200;

    /** On the scale of the search. */
    private static final double NEAR = 0.7;

    private static final double HOP = 2;

    /** An unknown whose hop changes the log-likelihood by less than this has ceased to matter. */
    private static final double NO_EFFECT = 0.01;

    /** A start whose sum of squares stays so far above the best point's, as a log-likelihood, is not worth a descent. */
    private static final double HOPELESS = 10;

    /** Where a further start comes from. */
    private enum Origin {
        /** Basin hopping. */
        BEST,
        MODEL,
        ANYWHERE
    }

    private static final List<Origin> BATCH = List.of(
            Origin.ANYWHERE,
            Origin.BEST,
            Origin.MODEL,
            Origin.ANYWHERE,
            Origin.MODEL,
            Origin.BEST,
            Origin.ANYWHERE,
            Origin.MODEL);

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
        List<double[]> ends = new ArrayList<>(descend(context, name, " start", objectives, starts.size(), starts::get));
        List<SearchResult> rough = sortedResults(ends);
        boolean open = context.request.starts() == 0 && wanted > 1 && !name.equals("curve");
        int mostIdle = Math.max(MOST_IDLE, unknowns.size() / UNKNOWNS_PER_IDLE);
        for (int idle = 0;
                open && idle < mostIdle && ends.size() < MOST_STARTS && !rough.isEmpty() && !agree(rough); ) {
            double before = rough.get(0).value();
            double[] lowest = rough.get(0).z();
            int made = ends.size();
            ends.addAll(descend(
                    context,
                    name,
                    " start " + made + " and",
                    objectives,
                    BATCH.size(),
                    k -> further(context, objectives.get(), lowest, made + k)));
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
            FitContext context,
            String name,
            String batch,
            Supplier<Objective> objectives,
            int count,
            IntFunction<double @Nullable []> starts) {
        return context.checkpointed(name + batch, "", count, k -> {
            double[] start = starts.apply(k);
            return start == null
                    ? new SearchResult(context.unknowns.start, Double.POSITIVE_INFINITY, false).packed()
                    : minimiser(context, objectives.get(), context.log(name + batch, k, isSquares(name)))
                            .minimiseRoughly(start)
                            .packed();
        });
    }

    private static boolean isSquares(String name) {
        return name.equals("squares") || name.equals("curve");
    }

    private static boolean agree(List<SearchResult> sorted) {
        return sorted.size() >= AGREEING
                && sorted.get(AGREEING - 1).value() < sorted.get(0).value() + 0.1;
    }

    /**
     * The best of a few random points, or null if it is hopeless. Unless it is near the best so far, it is first led by least
     * squares, since far from the data a likelihood would rather call them all noise.
     */
    private static double @Nullable [] further(FitContext context, Objective objective, double[] best, int number) {
        RandomStream random = new RandomStream(1, number);
        Origin origin = BATCH.get(number % BATCH.size());
        Bounds region = context.unknowns.startRegion;
        double[] centre = origin == Origin.BEST ? best : context.unknowns.start;
        boolean direct = origin == Origin.BEST || context.job.observations().hasDensityOnly();
        Objective judge = direct ? objective : context.quickSquares();
        // No hop brings back an unknown that has ceased to matter, so that is drawn afresh.
        boolean[] afresh = new boolean[best.length];
        double central = judge.at(centre);
        for (int i = 0; i < afresh.length; i++) {
            double[] moved = centre.clone();
            moved[i] = region.clamp(i, centre[i] + (centre[i] + HOP > region.upper()[i] ? -HOP : HOP));
            afresh[i] = origin == Origin.ANYWHERE || Math.abs(judge.at(moved) - central) < NO_EFFECT;
        }
        List<SearchResult> tried = new ArrayList<>();
        for (int k = 0; k < SCREENED_PER_START; k++) {
            double[] z = new double[best.length];
            Arrays.setAll(
                    z,
                    i -> afresh[i]
                            ? region.lower()[i] + (region.upper()[i] - region.lower()[i]) * random.uniform()
                            : region.clamp(i, centre[i] + HOP * random.normal()));
            keep(tried, new SearchResult(z, judge.at(z), false));
        }
        if (tried.isEmpty() || direct) {
            return tried.isEmpty() ? null : tried.get(0).z();
        }
        SearchResult led =
                minimiser(context, judge).minimiseRoughly(tried.get(0).z());
        return led.value() > judge.at(best) + HOPELESS ? null : led.z();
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
