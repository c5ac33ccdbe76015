package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.LikelihoodProfile;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.MonteCarloProfile;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.random.RandomStream;

/**
 * The profile likelihoods of a particle filter. At each value of one unknown, iterated filtering fits the others and fresh filters
 * judge the result; a {@link MonteCarloProfile} then gives the interval.
 */
final class FilterProfiles {
    /** How far a side should fall, as the root of twice the fall. */
    private static final double REACH = 3;

    /** Points that have fallen further would only bend the smoothing. */
    private static final double MOST_FALL = 10;

    private static final int MOST_STRIDES = 10;
    private static final int POINTS_PER_SIDE = 6;
    private static final int PASSES = 6;
    private static final int PARTICLES = 1000;
    private static final int MOST_JUDGING = 5000;

    private final FitContext context;
    private final Unknowns unknowns;
    private final IteratedFiltering filtering;
    private final FilterSearch top;
    private final int size;

    /** By unknown, its points, each as its log-likelihood and then its place. */
    private final List<List<double[]>> points = new ArrayList<>();

    FilterProfiles(FitContext context, IteratedFiltering filtering) {
        this.context = context;
        this.filtering = filtering;
        unknowns = context.unknowns;
        top = filtering.best;
        size = unknowns.size();
        List<double[]> sides = context.checkpointed("filtered profile", "profiles", 2 * size, this::side);
        for (int i = 0; i < size; i++) {
            List<double[]> own = new ArrayList<>();
            for (double[] side : sides.subList(2 * i, 2 * i + 2)) {
                for (int at = 0; at < side.length; at += size + 1) {
                    own.add(Arrays.copyOfRange(side, at, at + size + 1));
                }
            }
            double most = own.stream().mapToDouble(point -> point[0]).max().orElseThrow();
            // A cliff is kept as a steep slope, so that the interval ends there.
            own.forEach(point -> point[0] = Double.isFinite(most) ? Math.max(point[0], most - 2 * MOST_FALL) : 0);
            List<double[]> near =
                    own.stream().filter(point -> point[0] > most - MOST_FALL).toList();
            points.add(near.size() >= POINTS_PER_SIDE && spans(near, i) ? near : own);
        }
    }

    /** Whether some points of a profile end on each side at a bound, or well below the cutoff. */
    private boolean spans(List<double[]> near, int i) {
        Comparator<double[]> order = Comparator.comparingDouble(point -> point[1 + i]);
        double most = near.stream().mapToDouble(point -> point[0]).max().orElseThrow();
        return Stream.of(Collections.min(near, order), Collections.max(near, order))
                .allMatch(end -> unknowns.bounds.side(i, end[1 + i]) != 0 || end[0] < most - 2.5);
    }

    /** Strides out until the profile has fallen far enough, and then fills in the way evenly. */
    private double[] side(int side) {
        int i = side / 2;
        double room = side % 2 == 0
                ? top.z()[i] - unknowns.bounds.lower()[i]
                : unknowns.bounds.upper()[i] - top.z()[i];
        TreeMap<Double, FilterSearch> found = new TreeMap<>(Map.of(0.0, top));
        found.put(0.0, point(side, found, 0, 0));
        double peak =
                Math.max(top.logLikelihood(), found.firstEntry().getValue().logLikelihood());
        double reach = Math.min(room, 0.1);
        int made = 1;
        for (int k = 0; k < MOST_STRIDES && room > 0; k++) {
            FilterSearch here = point(side, found, reach, made++);
            found.put(reach, here);
            double root = Math.sqrt(2 * Math.max(0, peak - here.logLikelihood()));
            if (root < REACH - 0.4 ? reach == room : root < REACH + 1.2) {
                break;
            }
            Double inner = found.lowerKey(reach);
            Double outer = found.higherKey(reach);
            double aimed = reach * Math.max(0.15, Math.min(3, (REACH + 0.3) / root));
            reach = Math.min(
                    room,
                    outer != null && aimed >= outer
                            ? (reach + outer) / 2
                            : inner != null && aimed <= inner ? (inner + reach) / 2 : aimed);
        }
        for (int k = 1; k <= POINTS_PER_SIDE && room > 0; k++) {
            double distance = reach * k / POINTS_PER_SIDE;
            double gap = reach / POINTS_PER_SIDE / 2;
            if (found.subMap(distance - gap, distance + gap).isEmpty()) {
                found.put(distance, point(side, found, distance, made++));
            }
        }
        return found.values().stream()
                .flatMapToDouble(
                        one -> DoubleStream.concat(DoubleStream.of(one.logLikelihood()), Arrays.stream(one.z())))
                .toArray();
    }

    /** The best fit at a distance from the peak, searched from where the points beside it suggest. */
    private FilterSearch point(int side, NavigableMap<Double, FilterSearch> found, double distance, int number) {
        int i = side / 2;
        Map.Entry<Double, FilterSearch> inner = Objects.requireNonNull(found.floorEntry(distance));
        Map.Entry<Double, FilterSearch> outer = found.higherEntry(distance);
        double position = unknowns.bounds.clamp(i, top.z()[i] + (side % 2 == 0 ? -distance : distance));
        double[] from = inner.getValue().z();
        double[] z = outer != null && Double.isFinite(outer.getValue().logLikelihood())
                ? Matrices.plus(
                        from,
                        (distance - inner.getKey()) / (outer.getKey() - inner.getKey()),
                        Matrices.minus(outer.getValue().z(), from))
                : inner.getKey() > 0.25
                        ? Matrices.plus(from, distance / inner.getKey() - 1, Matrices.minus(from, top.z()))
                        : Matrices.plus(from, (position - from[i]) / (top.shape()[i][i] + 0.1), top.shape()[i]);
        z[i] = position;
        FilterSearch start = inner.getValue().movedTo(unknowns.bounds.clamp(z));
        long seed = RandomStream.derive(context.job.seed(FitJob.Purpose.PROFILES), (long) side << 32 | number);
        String key = FitContext.unfinished("filtered profile", side) + " " + number;
        return FilterSearch.unpack(
                context.checkpoint.computeIfAbsent(
                        key, () -> fit(start, i, seed).packed()),
                size);
    }

    private FilterSearch fit(FilterSearch start, int held, long seed) {
        int threads = context.threadsFor(2 * size);
        FilterPasses.Schedule schedule = new FilterPasses.Schedule(
                size == 1 ? 0 : PASSES, context.job.particlesOr(PARTICLES), 0.15, 0.06, held, 0);
        FilterSearch end = filtering.passes.run(start, schedule, seed, threads, "");
        double[] z = end.z().clone();
        z[held] = start.z()[held];
        int particles = context.job.particlesOr(Math.min(MOST_JUDGING, Math.max(PARTICLES, filtering.particles(0.3))));
        return filtering.passes.judged(end.movedTo(z), particles, 2, RandomStream.derive(seed, -2), threads);
    }

    PointEstimate estimate() {
        List<MonteCarloProfile> profiles = IntStream.range(0, size)
                .mapToObj(i -> MonteCarloProfile.of(column(i, 1 + i), column(i, 0)))
                .toList();
        double[] peaks =
                profiles.stream().mapToDouble(one -> one.grid()[one.peak()]).toArray();
        double[] highest = points.stream()
                .flatMap(List::stream)
                .max(Comparator.comparingDouble(point -> point[0]))
                .orElseThrow();
        FilterSearch winner = filtering.winner(
                "peak of the profiles",
                List.of(top, top.movedTo(peaks), top.movedTo(Arrays.copyOfRange(highest, 1, size + 1))));
        SearchResult best = new SearchResult(winner.z(), -winner.logLikelihood(), filtering.converged);
        List<LikelihoodProfile> sides = new ArrayList<>();
        for (int side = 0; side < 2 * size; side++) {
            int i = side / 2;
            double limit = side % 2 == 0
                    ? Math.min(best.z()[i], profiles.get(i).limit(-1))
                    : Math.max(best.z()[i], profiles.get(i).limit(1));
            // A profile that has not fallen by its last point leaves that side open.
            boolean open =
                    limit == profiles.get(i).grid()[side % 2 * (profiles.get(i).grid().length - 1)];
            double bound =
                    side % 2 == 0 ? unknowns.bounds.lower()[i] : unknowns.bounds.upper()[i];
            sides.add(new LikelihoodProfile(open ? bound : limit, open, best, new double[0]));
        }
        ConfidenceIntervals intervals = new ConfidenceIntervals(
                "Monte Carlo adjusted profile",
                information(sides),
                profiles.stream()
                        .mapToDouble(one -> Double.isFinite(one.se()) ? one.se() : Double.NaN)
                        .toArray(),
                sides,
                () -> IntStream.range(0, size)
                        .mapToObj(i -> ParameterFigures.adjustedProfile(
                                unknowns, i, best.z()[i], profiles.get(i), column(i, 1 + i), column(i, 0)))
                        .toList());
        return new PointEstimate(context, best, "iterated filtering", intervals, null, List.of());
    }

    private double[] column(int profile, int index) {
        return points.get(profile).stream().mapToDouble(point -> point[index]).toArray();
    }

    /** The intervals give the variances, and the way that each unknown follows another along its profile gives their correlation. */
    private InformationMatrix information(List<LikelihoodProfile> sides) {
        double[] sd = new double[size];
        Arrays.setAll(
                sd,
                i -> Math.max(
                                1e-9,
                                sides.get(2 * i + 1).limit() - sides.get(2 * i).limit())
                        / 3.92);
        double[][] correlation = Matrices.identity(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double both = (slope(i, j) * sd[i] / sd[j] + slope(j, i) * sd[j] / sd[i]) / 2;
                correlation[i][j] = Math.max(-0.995, Math.min(0.995, both));
            }
        }
        double[][] precision = Cholesky.regularised(correlation, 1e-3).inverse();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                precision[i][j] /= sd[i] * sd[j];
            }
        }
        return new InformationMatrix(precision);
    }

    /** Of unknown j along the profile of unknown i, by least squares. */
    private double slope(int i, int j) {
        double mean = Arrays.stream(column(i, 1 + i)).average().orElseThrow();
        double[] x =
                Arrays.stream(column(i, 1 + i)).map(position -> position - mean).toArray();
        return Matrices.dot(x, column(i, 1 + j)) / (Matrices.dot(x, x) + Double.MIN_NORMAL);
    }
}
