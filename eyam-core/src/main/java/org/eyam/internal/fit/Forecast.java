package org.eyam.internal.fit;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.ensemble.RunFigures;
import org.eyam.internal.ensemble.Summary;
import org.eyam.internal.fit.likelihood.Evidence;
import org.eyam.internal.fit.likelihood.Law;
import org.eyam.internal.fit.likelihood.ParticleFilter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Times;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.report.Tables;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.summary.Tally;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The data to come, with the noise of the estimates, of the process and of observation. */
public final class Forecast {
    private static final int PATHS = 4000;

    /** Each draw of a stochastic model's unknowns needs a filter of its own, so it serves many paths. */
    private static final int PATHS_PER_PIECE = 20;

    private static final int PARTICLES = 1000;
    private static final int MOST_PARTICLES = 64_000;
    private static final int MOST_CELLS = 20_000;

    final double[] times;

    /** The summary of each cell. */
    final double[][] statistics;

    private final Job job;
    private final Evidence evidence;
    private final Tally[] cells;

    /** For a curve's column that has no law, the scatter of the residuals. */
    private final double[] scatter;

    private final boolean[] neverNegative;

    /** @param route of the likelihood that was fitted, if one was */
    Forecast(Fitting fitting, Scoring scoring, @Nullable Route route, Estimate estimate, Consumer<String> warn) {
        job = fitting.job;
        evidence = job.evidence();
        times = fitting.request.forecast();
        int width = evidence.width();
        cells = new Tally[times.length * width];
        Arrays.setAll(cells, cell -> new Tally(Tally.capacityFor(cells.length)));
        scatter = new double[width];
        neverNegative = new boolean[width];
        for (int i = 0; i < width; i++) {
            boolean lawless = evidence.law(i) == Law.EXACT && !job.isStochastic();
            scatter[i] = lawless ? Residuals.scatter(scoring, i, fitting.unknowns.size()) : 0;
            neverNegative[i] = lawless
                    && Arrays.stream(RunFigures.column(evidence.values(), width, i))
                            .noneMatch(y -> y < 0);
        }
        Route filtered = job.isStochastic() ? route : null;
        int pieces = PATHS / PATHS_PER_PIECE;
        List<double[]> points = estimate.plausible(filtered == null ? PATHS : pieces, warn);
        AtomicLong done = new AtomicLong();
        fitting.each(pieces, piece -> {
            long seed = RandomStream.derive(job.seed(Job.Purpose.FORECAST), piece);
            if (filtered == null) {
                fromTheStart(
                        fitting.unknowns, points.subList(piece * PATHS_PER_PIECE, (piece + 1) * PATHS_PER_PIECE), seed);
            } else {
                fromTheData(fitting.unknowns, points.get(piece), filtered, seed);
            }
            job.progress().update("forecast paths", done.addAndGet(PATHS_PER_PIECE), PATHS);
            return new double[0];
        });
        long lost = PATHS - Arrays.stream(cells).mapToLong(Tally::count).min().orElseThrow();
        if (lost == PATHS) {
            throw new ComputationException("no path of the forecast could be followed to its end; forecast less far,"
                    + " or see why by saving the fit with --out fitted.eyam and simulating that");
        }
        if (lost > 0) {
            warn.accept(Numbers.count(lost) + " of the forecast's " + Numbers.count(PATHS) + " paths failed or could"
                    + " not follow the data, and are left out, so its bands may be too narrow");
        }
        statistics = Arrays.stream(cells).map(Summary::statistics).toArray(double[][]::new);
    }

    /**
     * The times of a forecast's rows.
     *
     * @param every NaN for the usual gap between the rows of the data
     * @param listed if not empty, the rows themselves
     */
    public static double[] times(Evidence evidence, double end, double every, double[] listed) {
        double[] data = evidence.times();
        double last = evidence.lastTime();
        if (listed.length > 0 && !(listed[0] > last && listed[listed.length - 1] <= end)) {
            throw new InputException("the forecast's --times must lie after the data's last, " + Numbers.brief(last)
                    + ", and end by " + Numbers.brief(end));
        }
        if (!(end > last)) {
            throw new InputException("--forecast " + Numbers.brief(end) + " is the time at which the forecast ends, but"
                    + " the data already reach " + Numbers.brief(last) + "; give a later time, or write --forecast +"
                    + Numbers.brief(end > 0 ? end : 7) + " to go that far beyond them");
        }
        double[] gaps = IntStream.range(1, data.length)
                .mapToDouble(k -> data[k] - data[k - 1])
                .sorted()
                .toArray();
        double usual = gaps.length == 0 ? 1 : Double.parseDouble(Numbers.rounded(gaps[(gaps.length - 1) / 2], 12));
        double[] all = listed.length > 0 ? listed : Times.every(last, end, Double.isNaN(every) ? usual : every);
        if ((long) all.length * evidence.width() > MOST_CELLS) {
            throw new InputException("the forecast would pass the limit of " + Numbers.count(MOST_CELLS)
                    + " rows; use a larger --every");
        }
        return listed.length > 0 ? listed : Arrays.copyOfRange(all, 1, all.length);
    }

    private void fromTheStart(Unknowns unknowns, List<double[]> points, long seed) {
        // The last row of the data opens the first window.
        double[] rows = DoubleStream.concat(DoubleStream.of(evidence.lastTime()), Arrays.stream(times))
                .toArray();
        Recording recording = new Recording(job.subject().plan(), job.subject().tuning(), rows);
        RandomStream random = new RandomStream(seed, 0);
        for (int k = 0; k < points.size(); k++) {
            double[] arguments;
            try {
                arguments = recording
                        .bind(unknowns.scenario(points.get(k)))
                        .record(seed, k + 1L)
                        .rows();
            } catch (InputException | ComputationException badPoint) {
                continue;
            }
            for (int row = 0; row < times.length; row++) {
                int from = 2 * (row + 1) * evidence.width();
                evidence.tidy(arguments, from);
                observe(row, arguments, from, random);
            }
        }
    }

    /** Goes on from states that agree with the data, with more particles if a filter dies out. */
    private void fromTheData(Unknowns unknowns, double[] point, Route route, long seed) {
        try {
            Scenario scenario = unknowns.scenario(point);
            double[][] known = route.known(scenario);
            int particles = known.length > 0 ? PATHS_PER_PIECE : job.particlesOr(PARTICLES);
            do {
                ParticleFilter filter = new ParticleFilter(job.subject(), Math.max(PATHS_PER_PIECE, particles), 1);
                if (filter.follow(scenario, seed, known, row -> (particle, arguments, random) -> {})) {
                    filter.project(
                            scenario,
                            times,
                            PATHS_PER_PIECE,
                            row -> (particle, arguments, random) ->
                                    observe(row, Objects.requireNonNull(arguments), 0, random));
                    return;
                }
                particles *= 4;
            } while (particles <= MOST_PARTICLES);
        } catch (InputException | ComputationException badPoint) {
            // The paths that are missing are counted at the end.
        }
    }

    private synchronized void observe(int row, double[] arguments, int from, RandomStream random) {
        for (int i = 0; i < evidence.width(); i++) {
            double a = arguments[from + 2 * i];
            double b = arguments[from + 2 * i + 1];
            if (evidence.isSound(i, a, b)) {
                double y = evidence.law(i).draw(random, a, b) + (scatter[i] > 0 ? scatter[i] * random.normal() : 0);
                cells[row * evidence.width() + i].add(neverNegative[i] ? Math.max(0, y) : y);
            }
        }
    }

    /** The table {@code forecast}, with a last column of dates if the data have them. */
    Table table() {
        List<String> dates = dates();
        int width = evidence.width();
        List<String> columns = Summary.around(
                List.of("time", "variable"), Summary.COLUMNS, dates.isEmpty() ? List.of() : List.of("date"));
        return Tables.computed(
                "forecast",
                columns,
                statistics.length,
                cell -> Summary.around(
                        Tables.row(
                                times[cell / width], evidence.observation(cell).column()),
                        Summary.cells(statistics[cell]),
                        dates.isEmpty() ? List.of() : List.of(dates.get(cell / width))));
    }

    /** None unless the data count in days or weeks, since months and years are not of one length. */
    private List<String> dates() {
        List<LocalDateTime> known = evidence.data().dates();
        int last = evidence.times().length - 1;
        if (known.isEmpty() || last == 0) {
            return List.of();
        }
        double unit = (double) Duration.between(known.get(0), known.get(last)).toSeconds()
                / (evidence.lastTime() - evidence.times()[0]);
        long seconds = Math.round(unit);
        if (seconds != Duration.ofDays(1).toSeconds()
                        && seconds != Duration.ofDays(7).toSeconds()
                || times[times.length - 1] - evidence.lastTime() > 1e6) {
            return List.of();
        }
        return Arrays.stream(times)
                .mapToObj(time -> Evidence.date(
                        known.get(last).plusSeconds(Math.round((time - evidence.lastTime()) * (double) seconds))))
                .toList();
    }
}
