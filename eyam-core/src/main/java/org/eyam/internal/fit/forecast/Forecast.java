package org.eyam.internal.fit.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.fit.estimate.Estimate;
import org.eyam.internal.fit.filter.ParticleFilter;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.Observations;
import org.eyam.internal.fit.likelihood.Stratum;
import org.eyam.internal.fit.score.GoodnessOfFit;
import org.eyam.internal.fit.score.Residuals;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The predictive distribution of future data, with the uncertainty of the estimates, process noise and observation
 * noise.
 */
public final class Forecast {
    private static final int PATHS = 4000;

    /** Each draw of a stochastic model's unknowns needs a filter of its own, so it serves many paths. */
    private static final int PATHS_PER_PIECE = 20;

    private static final int PARTICLES = 1000;
    private static final int MOST_PARTICLES = 64_000;
    public final ForecastRows rows;

    /** At which the runs stop. */
    private final double[] times;

    /** The summary of each cell. */
    public final double[][] statistics;

    private final FitJob job;
    private final Observations observations;
    private final StreamingSummary[] cells;

    /** For a deterministic model's column that is observed without error, the standard deviation of the residuals. */
    private final double[] residualSd;

    private final boolean[] neverNegative;

    /**
     * @param job the fit's, or the same with a scenario's events
     * @param choice of the job's likelihood, if one was fitted
     */
    public Forecast(
            FitJob job,
            Unknowns unknowns,
            ForecastRows rows,
            GoodnessOfFit fit,
            @Nullable LikelihoodChoice choice,
            Estimate estimate,
            Consumer<String> warn) {
        this.job = job;
        observations = job.observations();
        this.rows = rows;
        times = rows.times();
        int width = observations.width();
        cells = new StreamingSummary[rows.labels().length * width];
        Arrays.setAll(cells, cell -> new StreamingSummary(StreamingSummary.capacityFor(cells.length)));
        residualSd = new double[width];
        neverNegative = new boolean[width];
        for (int i = 0; i < width; i++) {
            boolean withoutNoise = observations.isExact(i) && !job.isStochastic();
            residualSd[i] = withoutNoise ? Residuals.standardError(fit, i, unknowns.size()) : 0;
            neverNegative[i] = withoutNoise
                    && Arrays.stream(RunFigures.column(observations.values(), width, i))
                            .noneMatch(y -> y < 0);
        }
        LikelihoodChoice filtered = job.isStochastic() ? choice : null;
        int pieces = PATHS / PATHS_PER_PIECE;
        List<double[]> points = estimate.sample(filtered == null ? PATHS : pieces, warn);
        AtomicLong done = new AtomicLong();
        Workers.each(job.threads(), pieces, piece -> {
            long seed = RandomStream.derive(job.seed(FitJob.Purpose.FORECAST), piece);
            if (filtered == null) {
                simulateFromStart(
                        unknowns, points.subList(piece * PATHS_PER_PIECE, (piece + 1) * PATHS_PER_PIECE), seed);
            } else {
                List<LikelihoodChoice.Part> parts = filtered.parts();
                for (int k = 0; k < parts.size(); k++) {
                    simulateFromFilter(unknowns, points.get(piece), parts.get(k), LikelihoodChoice.seed(seed, k));
                }
            }
            job.progress().update("forecast paths", done.addAndGet(PATHS_PER_PIECE), PATHS);
        });
        long lost = PATHS
                - Arrays.stream(reported())
                        .mapToLong(cell -> cells[cell].count())
                        .min()
                        .orElseThrow();
        if (lost == PATHS) {
            throw new ComputationException("no path of the forecast could be followed to its end; forecast less far,"
                    + " or see why by saving the fit with --out fitted.eyam and simulating that");
        }
        if (lost > 0) {
            warn.accept(Numbers.count(lost) + " of the forecast's " + Numbers.count(PATHS) + " paths failed or could"
                    + " not follow the data, and are left out, so its bands may be too narrow");
        }
        statistics = Arrays.stream(cells).map(EnsembleSummary::statistics).toArray(double[][]::new);
    }

    private void simulateFromStart(Unknowns unknowns, List<double[]> points, long seed) {
        // The last row of the data opens the first window, unless a column's is still open there.
        double[] past = observations.observed().longPeriods().isEmpty()
                ? new double[] {observations.lastTime()}
                : observations.times();
        double[] stops =
                DoubleStream.concat(Arrays.stream(past), Arrays.stream(times)).toArray();
        Recording recording = new Recording(job.problem().plan(), job.problem().settings(), stops);
        RandomStream random = new RandomStream(seed, 0);
        int[] columns = IntStream.range(0, observations.width()).toArray();
        double[] arguments = null;
        for (int k = 0; k < points.size(); k++) {
            try {
                // Estimates that are taken as certain give one solution.
                if (arguments == null || job.isStochastic() || !Arrays.equals(points.get(k), points.get(k - 1))) {
                    arguments = recording
                            .bind(unknowns.scenario(points.get(k)))
                            .record(seed, k + 1L)
                            .rows();
                }
            } catch (InputException | ComputationException infeasible) {
                arguments = null;
                continue;
            }
            for (int row = 0; row < times.length; row++) {
                int from = (row + past.length) * observations.argumentCount();
                observations.clamp(arguments, from);
                observe(row, observations, columns, arguments, from, random);
            }
        }
    }

    /** Goes on from states that agree with the data, with more particles if a filter dies out. */
    private void simulateFromFilter(Unknowns unknowns, double[] point, LikelihoodChoice.Part part, long seed) {
        try {
            Stratum stratum = part.stratum();
            Scenario scenario = stratum.scenario(unknowns.scenario(point));
            double[][] known = part.choice().observedStates(scenario);
            int particles = known.length > 0 ? PATHS_PER_PIECE : job.particlesOr(PARTICLES);
            do {
                ParticleFilter filter = new ParticleFilter(stratum.problem(), Math.max(PATHS_PER_PIECE, particles), 1);
                if (filter.follow(scenario, seed, known, row -> (particle, arguments, random) -> {})) {
                    filter.project(
                            scenario,
                            times,
                            PATHS_PER_PIECE,
                            row -> (particle, arguments, random) -> observe(
                                    row,
                                    stratum.problem().observations(),
                                    stratum.columns(),
                                    Objects.requireNonNull(arguments),
                                    0,
                                    random));
                    return;
                }
                particles *= 4;
            } while (particles <= MOST_PARTICLES);
        } catch (InputException | ComputationException infeasible) {
            // The paths that are missing are counted at the end.
        }
    }

    /** @param part the observations of some columns, whose arguments these are */
    private synchronized void observe(
            int time, Observations part, int[] columns, double[] arguments, int from, RandomStream random) {
        for (int k = 0; k < columns.length; k++) {
            int i = columns[k];
            int row = rows.rowAt(time, observations.observed().isCounted(i));
            int at = from + part.offset(k);
            Distribution distribution = observations.distribution(i);
            if (row >= 0 && rows.columns().get(i) && distribution.fault(arguments, at) == null) {
                double y = distribution.draw(random, arguments, at)
                        + (residualSd[i] > 0 ? residualSd[i] * random.normal() : 0);
                cells[row * observations.width() + i].add(neverNegative[i] ? Math.max(0, y) : y);
            }
        }
    }

    /** The table {@code forecast}. */
    public Table table() {
        int[] reported = reported();
        return ReportTables.computed(
                "forecast",
                EnsembleSummary.around(List.of("time", "variable"), EnsembleSummary.COLUMNS, List.of()),
                reported.length,
                row -> {
                    int cell = reported[row];
                    return EnsembleSummary.around(
                            ReportTables.row(
                                    rows.labels()[cell / observations.width()],
                                    observations.observation(cell).column()),
                            EnsembleSummary.cells(statistics[cell]),
                            List.of());
                });
    }

    /** The quantile function of a cell. */
    public DoubleUnaryOperator quantiles(int cell) {
        return cells[cell]::quantile;
    }

    /** The cells that close a window, or need none. */
    public int[] reported() {
        return IntStream.range(0, cells.length)
                .filter(cell -> rows.has(cell / observations.width(), cell % observations.width()))
                .toArray();
    }
}
