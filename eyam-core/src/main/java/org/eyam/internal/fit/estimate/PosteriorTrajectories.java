package org.eyam.internal.fit.estimate;

import java.util.Arrays;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.optimise.Bounds;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;

/** The uncertainty of the fitted values: over a posterior's draws, or by the delta method for a point estimate. */
public final class PosteriorTrajectories {
    private static final int DRAWS = 1000;

    private PosteriorTrajectories() {}

    /** The summary at each datum, of one trajectory for each of some draws. */
    public static double[][] of(FitContext context, Estimate estimate) {
        FitJob job = context.job;
        double[] times = job.observations().times();
        StreamingSummary[] cells =
                new StreamingSummary[times.length * job.observations().width()];
        Arrays.setAll(cells, cell -> new StreamingSummary(StreamingSummary.capacityFor(cells.length)));
        Recording recording = new Recording(job.centres(), job.problem().settings(), times);
        long run = job.firstRun();
        for (double[] point : estimate.sample(DRAWS, warning -> {})) {
            try {
                double[] rows = recording
                        .bind(context.unknowns.scenario(point))
                        .record(job.seed(), run++)
                        .rows();
                for (int cell = 0; cell < cells.length; cell++) {
                    cells[cell].add(rows[cell]);
                }
            } catch (ComputationException failedRun) {
                // Its draw had a likelihood, so only chance made this run fail; the others stand for it.
            }
        }
        return job.observations()
                .observed()
                .byDatum(Arrays.stream(cells).map(EnsembleSummary::statistics).toArray(double[][]::new));
    }

    /**
     * The standard error of each cell of a deterministic trajectory's rows; none if the estimate has no axes. Along a ridge the
     * trajectory does not change, so unknowns that are not identifiable do not widen it.
     */
    public static double[] errors(FitContext context, Estimate estimate, double[] times) {
        Estimate.Axes axes = estimate.axes();
        if (axes.moves().isEmpty()) {
            return new double[0];
        }
        Recording recording =
                new Recording(context.job.centres(), context.job.problem().settings(), times);
        Bounds bounds = context.unknowns.bounds;
        double[] variances = new double[recording.rows().length];
        try {
            double[] centre = recording
                    .bind(context.unknowns.scenario(axes.centre()))
                    .record(0, 1)
                    .rows()
                    .clone();
            for (double[] move : axes.moves()) {
                double step = 1e-3 / Math.max(1, Matrices.maxNorm(move));
                double[] z = Matrices.plus(
                        axes.centre(), bounds.contains(Matrices.plus(axes.centre(), step, move)) ? step : -step, move);
                double[] change = Matrices.minus(
                        recording
                                .bind(context.unknowns.scenario(bounds.clamp(z)))
                                .record(0, 1)
                                .rows(),
                        centre);
                Arrays.setAll(variances, cell -> variances[cell] + change[cell] * change[cell] / (step * step));
            }
        } catch (InputException | ComputationException besideInfeasible) {
            return new double[0];
        }
        return Arrays.stream(variances).map(Math::sqrt).toArray();
    }
}
