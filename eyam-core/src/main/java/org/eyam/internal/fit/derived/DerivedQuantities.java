package org.eyam.internal.fit.derived;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.ensemble.SimulationReport;
import org.eyam.internal.ensemble.Workers;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.fit.filter.ParticleFilter;
import org.eyam.internal.fit.filter.Particles;
import org.eyam.internal.fit.forecast.ForecastRows;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.likelihood.Stratum;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Figure.Axis;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.run.Replay;
import org.eyam.internal.summary.StreamingSummary;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * Measures and shown expressions over the uncertainty of the estimates. For a stochastic model they are those of the hidden
 * trajectory given all the data, drawn as the ancestries of particles.
 */
public final class DerivedQuantities {
    private static final int PIECES = 100;

    /** A filter's ancestries soon merge as they go back, so each gives only a few. */
    private static final int PATHS_PER_PIECE = 10;

    private static final int DETERMINISTIC_PER_PIECE = 40;
    private static final int PARTICLES = 1000;
    private static final int MOST_PARTICLES = 256_000;

    /** Gives the scenario of each of so many draws. */
    public interface Uncertainty {
        IntFunction<Scenario> draws(int count);
    }

    private final FitJob job;
    private final DerivedRequest request;

    /** It shows the arguments of the observations, and then what was asked for. */
    private final CompiledModel plan;

    private final TrajectoryRows rows;
    private final double[] times;
    private final StreamingSummary[] cells;
    private final StreamingSummary[] measures;
    private final AtomicLong lost = new AtomicLong();

    /**
     * Compiles what is asked for, so that a fault in it shows before the fit begins.
     *
     * @param ahead the rows of a forecast, if there is one
     */
    public DerivedQuantities(FitJob job, DerivedRequest wanted, @Nullable ForecastRows ahead) {
        this.job = job;
        rows = TrajectoryRows.of(job.observations().observed(), wanted, ahead);
        request = new DerivedRequest(wanted.names(), rows.shown(), wanted.measures(), wanted.reproduction());
        List<Expr> row = job.observations().arguments();
        row.addAll(request.shown());
        plan = CompiledModel.of(
                job.scenario(), job.problem().settings().method(), row, request.measures(), request.reproduction());
        times = rows.stops();
        cells = new StreamingSummary
                [EnsembleSummary.cellCount(times.length, request.shown().size())];
        Arrays.setAll(cells, cell -> new StreamingSummary(StreamingSummary.capacityFor(cells.length)));
        measures = new StreamingSummary[request.measures().size()];
        Arrays.setAll(measures, k -> new StreamingSummary(StreamingSummary.capacityFor(1)));
    }

    /**
     * Makes the draws, and adds their tables.
     *
     * @param uncertainty null for the job's own values
     * @param conditioned whether a stochastic model has a likelihood by which to follow the data
     */
    public void addTo(ReportBuilder report, @Nullable Uncertainty uncertainty, boolean conditioned) {
        List<Measure> paths =
                request.measures().stream().filter(one -> !one.isOfParameters()).toList();
        boolean runs = !request.shown().isEmpty() || !paths.isEmpty();
        boolean filtered = runs && job.isStochastic() && conditioned;
        int each = filtered ? 1 : runs && job.isStochastic() ? PATHS_PER_PIECE : DETERMINISTIC_PER_PIECE;
        int count = uncertainty == null && !(runs && job.isStochastic()) ? 2 : PIECES * each;
        IntFunction<Scenario> draws = uncertainty == null ? draw -> job.scenario() : uncertainty.draws(count);
        List<Stratum> strata =
                filtered ? Stratum.of(job.problem(), job.scenario(), request.shown(), paths, plan) : List.of();
        AtomicLong done = new AtomicLong();
        Workers.each(job.threads(), (count + each - 1) / each, piece -> {
            long seed = RandomStream.derive(job.seed(FitJob.Purpose.HIDDEN_PATHS), piece);
            Recording recording =
                    new Recording(plan, job.problem().settings(), runs && !filtered ? times : new double[] {times[0]});
            for (int draw = piece * each; draw < Math.min(count, (piece + 1) * each); draw++) {
                try {
                    Scenario scenario = draws.apply(draw);
                    if (filtered) {
                        follow(strata, scenario, seed);
                    }
                    addRun(recording.bind(scenario).record(seed, draw + 1L), runs && !filtered);
                } catch (InputException | ComputationException failed) {
                    lost.incrementAndGet();
                }
            }
            job.progress().update("draws of derived quantities", done.addAndGet(each), count);
        });
        if (lost.get() == count) {
            throw new ComputationException(
                    "no trajectory could be followed through the data for --show and --measure; raise"
                            + " --particles, or let the observations have more noise");
        }
        if (lost.get() > 0) {
            report.warning(Numbers.count(lost.get()) + " of the " + Numbers.count(count)
                    + " draws for --show and --measure failed or"
                    + " could not follow the data, and are left out, so their intervals may be too narrow");
        }
        if (runs && job.isStochastic() && !conditioned) {
            report.warning("without a likelihood, the runs for --show and --measure do not follow the data");
        }
        addTables(report);
    }

    /** @param whole whether the run is the draw itself, and not only the means of measuring its parameters */
    private synchronized void addRun(Recording run, boolean whole) {
        int width = request.shown().size();
        for (int cell = 0; cell < cells.length && whole; cell++) {
            cells[cell].add(run.rows()[(cell / width + 1) * plan.columns() - width + cell % width]);
        }
        for (int k = 0; k < measures.length; k++) {
            if (whole || request.measures().get(k).isOfParameters()) {
                measures[k].add(run.measures()[k]);
            }
        }
    }

    private void follow(List<Stratum> strata, Scenario whole, long seed) {
        for (int k = 0; k < strata.size(); k++) {
            Stratum part = strata.get(k);
            Scenario scenario = part.scenario(whole);
            long own = LikelihoodChoice.seed(seed, k);
            List<ParticleFilter.Lineage> lineages = List.of();
            for (int particles = job.particlesOr(PARTICLES); lineages.isEmpty(); particles *= 4) {
                lineages = new ParticleFilter(part.problem(), particles, 1).lineages(scenario, own, PATHS_PER_PIECE);
                if (lineages.isEmpty() && 4L * particles > MOST_PARTICLES) {
                    throw new ComputationException("no particle came through");
                }
            }
            Replay replay = new Replay(part.problem().plan(), job.problem().settings());
            for (int path = 0; path < lineages.size(); path++) {
                retrace(replay, part, scenario, own, lineages.get(path), path);
            }
        }
    }

    /** Follows an ancestry through the data, and goes on through any forecast with numbers of its own. */
    private void retrace(
            Replay replay, Stratum part, Scenario scenario, long seed, ParticleFilter.Lineage lineage, int path) {
        int past = lineage.particles().length;
        replay.bind(scenario, times[past - 1]);
        for (int row = 0; row < times.length; row++) {
            if (row == past) {
                replay.bind(scenario, times[times.length - 1]);
            }
            double[] shown =
                    replay.move(Particles.seedOf(seed, row), row < past ? lineage.particles()[row] : path, times[row]);
            if (row == past - 1 && !Arrays.equals(replay.slots(), lineage.last())) {
                throw new IllegalStateException("a particle's ancestry was not retraced");
            }
            synchronized (this) {
                for (int i = 0; i < part.shown().length; i++) {
                    cells[row * request.shown().size() + part.shown()[i]].add(
                            shown[shown.length - part.shown().length + i]);
                }
            }
        }
        List<Measure> taken = part.problem().plan().measures();
        double[] values = new double[taken.size()];
        replay.finish(values);
        synchronized (this) {
            for (int k = 0; k < values.length; k++) {
                if (!taken.get(k).isOfParameters()) {
                    measures[
                            request.measures().stream()
                                    .map(Measure::text)
                                    .toList()
                                    .indexOf(taken.get(k).text())].add(values[k]);
                }
            }
        }
    }

    private void addTables(ReportBuilder report) {
        if (measures.length > 0) {
            report.summaryTable(
                    SimulationReport.measures(request.measures(), List.of(measures), false),
                    k -> measures[k]::quantile);
        }
        if (cells.length > 0) {
            Table all = SimulationReport.summary("trajectory", times, request.names(), statistics());
            List<List<@Nullable Object>> byCell = new ArrayList<>();
            all.forEach(row -> byCell.add(new ArrayList<>(row)));
            int[] listed = rows.cells();
            Arrays.stream(listed).forEach(cell -> byCell.get(cell).set(0, rows.time(cell)));
            report.summaryTable(
                    ReportTables.of(
                            all.name(),
                            all.columns(),
                            Arrays.stream(listed).mapToObj(byCell::get).toList()),
                    row -> cells[listed[row]]::quantile);
        }
    }

    private double[][] statistics() {
        return Arrays.stream(cells).map(EnsembleSummary::statistics).toArray(double[][]::new);
    }

    /** After {@link #addTo}. */
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        double[][] statistics = statistics();
        int[] listed = rows.cells();
        for (int i = 0; i < Math.min(request.names().size(), RunFigures.MOST_VARIABLES); i++) {
            String name = request.names().get(i);
            int variable = i;
            int[] own = Arrays.stream(listed)
                    .filter(cell -> cell % request.names().size() == variable)
                    .toArray();
            figures.add(new Figure(
                    name + ", given the data",
                    Axis.TIME,
                    Axis.of(name),
                    RunFigures.fan(
                            Arrays.stream(own).mapToDouble(rows::time).toArray(),
                            Arrays.stream(own)
                                    .mapToObj(cell -> statistics[cell])
                                    .toArray(double[][]::new),
                            0,
                            i,
                            "draws")));
        }
        for (int k = 0; k < measures.length; k++) {
            if (measures[k].max() > measures[k].min()) {
                figures.addAll(RunFigures.histogram(request.measures().get(k).text(), measures[k], "draws"));
            }
        }
        return figures;
    }
}
