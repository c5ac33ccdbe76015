package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.FitRequest;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.LikelihoodProfile;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Minimiser;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.ParameterTransform;
import org.eyam.internal.fit.unknowns.Prior;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.jspecify.annotations.Nullable;

/** The point at which an objective is least, with its confidence intervals if it has any. */
final class PointEstimate implements Estimate {
    private final FitContext context;
    private final Unknowns unknowns;
    private final SearchResult best;
    private final String algorithm;
    private final @Nullable ConfidenceIntervals intervals;
    private final List<String> warnings;

    /** Gives the objective of a deterministic model, with the unknowns on some scales; null for a stochastic model. */
    private final @Nullable Function<Unknowns, Objective> objectives;

    private @Nullable Draws draws;

    PointEstimate(
            FitContext context,
            SearchResult best,
            String algorithm,
            @Nullable ConfidenceIntervals intervals,
            @Nullable Function<Unknowns, Objective> objectives,
            List<String> warnings) {
        this.context = context;
        this.best = best;
        this.algorithm = algorithm;
        this.intervals = intervals;
        this.objectives = objectives;
        this.warnings = warnings;
        unknowns = context.unknowns;
    }

    @Override
    public double[] values() {
        return unknowns.natural(best.z());
    }

    @Override
    public boolean converged() {
        return best.converged();
    }

    @Override
    public void addTo(ReportBuilder report) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int i = 0; i < unknowns.size(); i++) {
            double z = best.z()[i];
            boolean defined = unknowns.bounds.side(i, z) == 0;
            double se = intervals != null && defined
                    ? intervals.se()[i] * unknowns.transforms.get(i).jacobian(z)
                    : Double.NaN;
            rows.add(ReportTables.row(unknowns.names.get(i), unknowns.natural(i, z), se, limit(i, 0), limit(i, 1)));
            String bound = unknowns.isHeldPositive(i, z)
                    ? IdentifiabilityWarnings.keptPositive(unknowns, i)
                    : IdentifiabilityWarnings.onBound(unknowns, i, z);
            if (intervals == null && bound != null) {
                report.warning(bound);
            }
        }
        report.table(ReportTables.of("estimates", COLUMNS, rows))
                .value("algorithm", algorithm)
                .value("intervals", intervals == null ? "none" : intervals.method())
                .warnings(warnings);
        if (intervals != null) {
            report.warnings(new IdentifiabilityWarnings(unknowns, best.z(), intervals.information(), intervals.sides())
                    .warnings());
        }
    }

    private double limit(int i, int above) {
        if (intervals == null) {
            return Double.NaN;
        }
        LikelihoodProfile profile = intervals.sides().get(2 * i + above);
        ParameterTransform scale = unknowns.transforms.get(i);
        if (profile.open() && !scale.isBounded(2 * above - 1)) {
            return above == 0 ? scale.lower : scale.upper;
        }
        return unknowns.natural(i, profile.limit());
    }

    @Override
    public List<Figure> figures() {
        return intervals == null ? List.of() : intervals.figures().get();
    }

    @Override
    public Axes axes() {
        if (intervals == null || objectives == null || unknowns.size() > Minimiser.MANY) {
            return Estimate.super.axes();
        }
        double[][] covariance = intervals.information().boundedCovariance();
        Cholesky root = Cholesky.regularised(covariance, 1e-30);
        return new Axes(
                best.z(),
                Arrays.stream(Matrices.identity(unknowns.size()))
                        .map(unit -> root.colour(new double[unit.length], 1, unit))
                        .toList());
    }

    /**
     * A deterministic likelihood is cheap enough for MCMC, which follows a bent valley; a stochastic model's gets the normal
     * approximation.
     */
    @Override
    public List<double[]> sample(int count, Consumer<String> warn) {
        if (intervals == null) {
            if (unknowns.size() > 0) {
                warn.accept(
                        "without confidence intervals the estimates are taken as certain, so the bands of what is derived from them are too narrow");
            }
            return Collections.nCopies(count, best.z());
        }
        Bounds near = new Bounds(new double[unknowns.size()], new double[unknowns.size()]);
        for (int i = 0; i < near.size(); i++) {
            // Twice the interval holds all of the peak, and keeps out plateaus whose sheer width would outweigh it.
            near.lower()[i] =
                    unknowns.bounds.clamp(i, 2 * intervals.sides().get(2 * i).limit() - best.z()[i]);
            near.upper()[i] = unknowns.bounds.clamp(
                    i, 2 * intervals.sides().get(2 * i + 1).limit() - best.z()[i]);
        }
        if (objectives != null) {
            if (draws == null) {
                // A density of the values is one of the search's points only with their Jacobians.
                Function<Unknowns, Objective> target = context.request.by() == FitRequest.By.MODE
                        ? scales -> context.trajectory(scales, false)
                                .plus(context.prior().objective(Prior.Jacobian.ALL))
                        : objectives;
                draws = new Samplers(context).likelihood(target, near, best.z(), intervals.information(), warn);
            }
            return draws.thinned(count);
        }
        Cholesky root = Cholesky.regularised(intervals.information().regularisedCovariance(), 1e-30);
        RandomStream random = new RandomStream(context.job.seed(FitJob.Purpose.UNCERTAINTY), 0);
        List<double[]> points = new ArrayList<>();
        for (int tries = 0; points.size() < count; tries++) {
            double[] z = root.colour(best.z(), 1, Matrices.standardNormal(near.size(), random));
            if (near.contains(z) || tries > 100 * count) {
                points.add(near.clamp(z));
            }
        }
        return points;
    }
}
