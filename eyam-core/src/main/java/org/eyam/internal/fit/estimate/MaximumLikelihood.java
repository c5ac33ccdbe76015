package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.LikelihoodProfile;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.Quadratic;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.hipparchus.distribution.continuous.TDistribution;

/** Gives the minimum of an objective without noise its confidence intervals, from the profile likelihood or the curvature. */
final class MaximumLikelihood {
    /** How often a profile may find a better point and have the fit go on from there. */
    private static final int MOST_ROUNDS = 5;

    /** What is minimised, and how the report calls the search and its profile. */
    enum Kind {
        SQUARES("Levenberg-Marquardt", "profile of the sum of squares"),
        TRAJECTORY("Fisher scoring", "profile likelihood"),
        NEWTON("Newton", "profile likelihood"),
        SURFACE("iterated filtering", "quadratic fitted to the particle filter");

        private final String algorithm;
        private final String profile;

        Kind(String algorithm, String profile) {
            this.algorithm = algorithm;
            this.profile = profile;
        }
    }

    private final FitContext context;
    private final Unknowns unknowns;
    private final Function<Unknowns, Objective> objectives;
    private final Kind kind;
    private final double threshold;

    /** Least squares' variances are this much larger than the curvature says, for the degrees of freedom that it used. */
    private final double varianceCorrection;

    /** How many standard errors a quadratic interval reaches. */
    private final double errors;

    private SearchResult best;

    /** @param objectives gives one for a thread, with the unknowns on some scales */
    MaximumLikelihood(FitContext context, Function<Unknowns, Objective> objectives, SearchResult found, Kind kind) {
        this.context = context;
        this.objectives = objectives;
        this.kind = kind;
        unknowns = context.unknowns;
        best = found;
        double count = context.job.observations().observed().count();
        double freedom = count - unknowns.size();
        if (kind == Kind.SQUARES) {
            // The F test of one unknown (Bates and Watts, 1988), on the scale of the objective.
            errors = freedom > 0 ? new TDistribution(freedom).inverseCumulativeProbability(0.975) : Double.NaN;
            threshold = count / 2 * StrictMath.log1p(errors * errors / freedom);
            varianceCorrection = count / freedom;
        } else {
            threshold = ConfidenceIntervals.THRESHOLD;
            errors = Math.sqrt(2 * threshold);
            varianceCorrection = 1;
        }
    }

    /** @param minima all that the search found, the lowest first */
    PointEstimate estimate(List<SearchResult> minima) {
        List<String> warnings = new ArrayList<>();
        ConfidenceIntervals intervals = null;
        if (Double.isNaN(threshold)) {
            warnings.add(
                    "there are no more data than unknowns, so the fit says nothing and has no confidence intervals; estimate fewer");
        } else if (context.request.intervals() != FitRequest.Intervals.NONE) {
            // A whole number has no curvature until its profile has shown over what distance to take one.
            boolean profiled =
                    (context.request.intervals() == FitRequest.Intervals.PROFILE || hasSteps()) && kind != Kind.SURFACE;
            intervals = profiled ? profiles() : quadratic();
        }
        List<SearchResult> rivals = new ArrayList<>(List.of(best));
        minima.stream().filter(other -> other.value() >= best.value()).forEach(rivals::add);
        List<SearchResult> modes =
                context.job.isStochastic() ? List.of() : Modes.separate(minimiser(), rivals, threshold);
        if (modes.size() > 1) {
            warnings.add("the fit has separate modes that the data cannot choose between: "
                    + Modes.places(unknowns, modes) + ". The estimates are of the first; narrow a range to choose one");
        }
        String algorithm = unknowns.size() > Minimiser.MANY && kind != Kind.SURFACE ? "L-BFGS" : kind.algorithm;
        return new PointEstimate(
                context, best, algorithm, intervals, context.job.isStochastic() ? null : objectives, warnings);
    }

    private Minimiser minimiser() {
        return kind == Kind.SURFACE
                ? new Minimiser(objectives.apply(unknowns), unknowns.bounds, new boolean[unknowns.size()])
                : Multistart.minimiser(context, objectives.apply(unknowns));
    }

    private double[] errors(InformationMatrix information) {
        return (kind == Kind.TRAJECTORY ? information.observed(minimiser(), best) : information)
                .errors(Math.sqrt(varianceCorrection));
    }

    private boolean hasSteps() {
        return IntStream.range(0, unknowns.size()).anyMatch(i -> unknowns.stepped[i]);
    }

    /**
     * With the curvature across several steps of the unknowns that are whole numbers. Without it, the others' errors would be those
     * with these known.
     */
    private InformationMatrix acrossSteps(InformationMatrix held, List<LikelihoodProfile> sides) {
        double[] steps = new double[unknowns.size()];
        for (int i = 0; i < steps.length; i++) {
            double width = sides.get(2 * i + 1).limit() - sides.get(2 * i).limit();
            steps[i] = Math.min(0.5, unknowns.stepped[i] ? width / 8 : Math.min(width / 8, held.sd(i) / 2));
        }
        Minimiser minimiser = minimiser();
        // Values alone, since a gradient is blind to steps.
        Objective values = z -> minimiser.objective().at(z);
        Quadratic near = Quadratic.byDifferences(values, best.z(), best.value(), minimiser.bounds(), steps);
        return near == null || Cholesky.of(near.hessian(), 0) == null ? held : new InformationMatrix(near.hessian());
    }

    private ConfidenceIntervals quadratic() {
        InformationMatrix information = InformationMatrix.at(minimiser(), best);
        return ConfidenceIntervals.quadratic(
                kind == Kind.SURFACE ? kind.profile : "quadratic approximation",
                unknowns,
                best,
                information.over(varianceCorrection),
                errors(information),
                errors);
    }

    private ConfidenceIntervals profiles() {
        for (int round = 0; ; round++) {
            InformationMatrix information = InformationMatrix.at(minimiser(), best);
            List<LikelihoodProfile> sides = context
                    .checkpointed(
                            "profile " + round, "profiles", 2 * unknowns.size(), side -> profile(side, information))
                    .stream()
                    .map(packed -> LikelihoodProfile.unpack(packed, unknowns.size()))
                    .toList();
            SearchResult lowest = sides.stream()
                    .map(LikelihoodProfile::lowest)
                    .min(Comparator.comparingDouble(SearchResult::value))
                    .orElseThrow();
            boolean settled = lowest.value() > best.value() - 1e-3;
            if (settled || round + 1 == MOST_ROUNDS) {
                best = new SearchResult(best.z(), best.value(), best.converged() && settled);
                InformationMatrix joint = hasSteps() ? acrossSteps(information, sides) : information;
                return new ConfidenceIntervals(
                        context.request.by() == FitRequest.By.MODE ? "profile of the posterior density" : kind.profile,
                        joint.over(varianceCorrection),
                        hasSteps() ? joint.errors(Math.sqrt(varianceCorrection)) : errors(information),
                        sides,
                        () -> ParameterFigures.profiles(unknowns, best.z(), sides, threshold));
            }
            best = minimiser().minimise(lowest.z(), Minimiser.NONE, Multistart.TOLERANCE);
        }
    }

    private double[] profile(int side, InformationMatrix information) {
        int i = side / 2;
        double[] follow = new double[unknowns.size()];
        for (int j = 0; j < follow.length; j++) {
            follow[j] = Math.max(-10, Math.min(10, information.covariance[i][j] / information.covariance[i][i]));
        }
        double step = Math.max(1e-12, Math.min(1, Math.sqrt(2 * threshold) * information.sd(i)));
        return LikelihoodProfile.walk(minimiser(), best, i, side % 2 == 0 ? -step : step, follow, threshold)
                .packed();
    }
}
