package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eyam.internal.fit.search.Box;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.fit.search.Minimiser;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Point;
import org.eyam.internal.fit.search.Profile;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/** The best point of a likelihood or a sum of squares, with profile intervals. */
final class Maximum implements Estimate {
    /** Half the 95% point of chi-square with one degree of freedom. */
    private static final double THRESHOLD = 1.920729410347062;

    /** How often a profile may find a better point and have the fit go on from there. */
    private static final int MOST_ROUNDS = 5;

    /** What is minimised, and how the report calls the search. */
    enum Of {
        SQUARES("Levenberg-Marquardt", "profile of the sum of squares"),
        CURVE("Fisher scoring", "profile likelihood"),
        CHAIN("Newton", "profile likelihood"),
        SURFACE("iterated filtering", "profile of a quadratic fitted to the particle filter");

        private final String algorithm;
        private final String intervals;

        Of(String algorithm, String intervals) {
            this.algorithm = algorithm;
            this.intervals = intervals;
        }
    }

    private final Fitting fitting;
    private final Unknowns unknowns;
    private final Supplier<Objective> objectives;
    private final Of of;
    private final double threshold;

    /** Least squares' variances are this much larger than the curvature says, for the degrees of freedom that it used. */
    private final double widening;

    private Point best;
    private Curvature curvature;
    private boolean settled;

    /** Below and above, for each unknown in turn; empty if there are too few data for intervals. */
    private final List<Profile> profiles = new ArrayList<>();

    Maximum(Fitting fitting, Supplier<Objective> objectives, Point found, Of of) {
        this.fitting = fitting;
        this.objectives = objectives;
        this.of = of;
        unknowns = fitting.unknowns;
        double count = fitting.job.evidence().observed().count();
        double freedom = count - unknowns.size();
        widening = of == Of.SQUARES ? count / freedom : 1;
        threshold = of != Of.SQUARES ? THRESHOLD : freedom > 0 ? squaresThreshold(count, freedom) : Double.NaN;
        best = found;
        curvature = Curvature.at(minimiser(), best);
        settled = Double.isNaN(threshold);
        for (int round = 0; !settled && round < MOST_ROUNDS; round++) {
            Point lowest = profile(round);
            settled = lowest.value() > best.value() - 1e-3;
            if (!settled && round + 1 < MOST_ROUNDS) {
                best = minimiser().minimise(lowest.z(), Minimiser.NONE, Starts.TOLERANCE);
                curvature = Curvature.at(minimiser(), best);
            }
        }
    }

    /** The F test of one unknown (Bates and Watts, 1988), on the scale of the objective. */
    private static double squaresThreshold(double count, double freedom) {
        double t = new TDistribution(freedom).inverseCumulativeProbability(0.975);
        return count / 2 * StrictMath.log1p(t * t / freedom);
    }

    private Minimiser minimiser() {
        return of == Of.SURFACE
                ? new Minimiser(objectives.get(), unknowns.box, new boolean[unknowns.size()])
                : Starts.minimiser(fitting, objectives.get());
    }

    /** Walks every profile, and returns the lowest point that any met. */
    private Point profile(int round) {
        profiles.clear();
        Point lowest = best;
        for (double[] packed : fitting.pieces("profile " + round, "profiles", 2 * unknowns.size(), this::walk)) {
            Profile profile = Profile.unpack(packed, unknowns.size());
            profiles.add(profile);
            lowest = profile.lowest().value() < lowest.value() ? profile.lowest() : lowest;
        }
        return lowest;
    }

    private double[] walk(int side) {
        int i = side / 2;
        double[] follow = new double[unknowns.size()];
        for (int j = 0; j < follow.length; j++) {
            follow[j] = Math.max(-10, Math.min(10, curvature.covariance[i][j] / curvature.covariance[i][i]));
        }
        double step = Math.max(1e-12, Math.min(1, Math.sqrt(2 * threshold) * curvature.sd(i)));
        return Profile.walk(minimiser(), best, i, side % 2 == 0 ? -step : step, follow, threshold)
                .packed();
    }

    @Override
    public double[] values() {
        return unknowns.natural(best.z());
    }

    @Override
    public boolean converged() {
        return best.converged() && settled;
    }

    @Override
    public void addTo(ReportBuilder report) {
        Curvature information = of == Of.CURVE ? curvature.observed(minimiser(), best) : curvature;
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < unknowns.size(); i++) {
            double z = best.z()[i];
            boolean defined = !profiles.isEmpty() && information.isDefined(i) && unknowns.box.side(i, z) == 0;
            double se = information.sd(i)
                    * Math.sqrt(widening)
                    * unknowns.scales.get(i).slope(z);
            rows.add(Tables.row(
                    unknowns.names.get(i),
                    unknowns.natural(i, z),
                    defined ? se : Double.NaN,
                    limit(i, 0),
                    limit(i, 1)));
        }
        report.table(Tables.of("estimates", COLUMNS, rows))
                .value("algorithm", of.algorithm)
                .value("intervals", profiles.isEmpty() ? "none" : of.intervals);
        if (profiles.isEmpty()) {
            report.warning("there are no more data than unknowns, so the fit says nothing and has no intervals;"
                    + " estimate fewer");
        } else {
            report.warnings(new Doubts(unknowns, best.z(), curvature, profiles).warnings());
        }
    }

    private double limit(int i, int above) {
        if (profiles.isEmpty()) {
            return Double.NaN;
        }
        Profile profile = profiles.get(2 * i + above);
        Scale scale = unknowns.scales.get(i);
        if (profile.open() && !scale.isBounded(2 * above - 1)) {
            return above == 0 ? scale.lower : scale.upper;
        }
        return unknowns.natural(i, profile.limit());
    }

    @Override
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < profiles.size() / 2; i++) {
            figures.add(
                    UnknownFigures.profile(unknowns, i, best.z()[i], profiles.subList(2 * i, 2 * i + 2), threshold));
        }
        return figures;
    }

    /** A curve is cheap enough to sample its likelihood, which follows a bent valley; a chain's is taken as normal. */
    @Override
    public List<double[]> plausible(int count, Consumer<String> warn) {
        if (profiles.isEmpty()) {
            return Collections.nCopies(count, best.z());
        }
        Box near = new Box(new double[unknowns.size()], new double[unknowns.size()]);
        for (int i = 0; i < near.size(); i++) {
            // Twice the interval holds all of the peak, and keeps out plateaus whose sheer width would outweigh it.
            near.lower()[i] = unknowns.box.clamp(i, 2 * profiles.get(2 * i).limit() - best.z()[i]);
            near.upper()[i] = unknowns.box.clamp(i, 2 * profiles.get(2 * i + 1).limit() - best.z()[i]);
        }
        long seed = fitting.job.seed(Job.Purpose.PLAUSIBLE);
        if (!fitting.job.isStochastic()) {
            return Posterior.spread(fitting, objectives, near, best.z(), curvature.tamed(), count, warn);
        }
        double[][] root = Matrices.ridged(curvature.tamed(), 1e-30);
        RandomStream random = new RandomStream(seed, 0);
        List<double[]> points = new ArrayList<>();
        for (int tries = 0; points.size() < count; tries++) {
            double[] z = Matrices.shifted(best.z(), 1, root, Matrices.normal(near.size(), random));
            if (near.contains(z) || tries > 100 * count) {
                points.add(near.clamp(z));
            }
        }
        return points;
    }
}
