package org.eyam.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eyam.internal.ensemble.Summary;
import org.eyam.internal.fit.posterior.Draws;
import org.eyam.internal.fit.posterior.Mixing;
import org.eyam.internal.fit.posterior.Sampler;
import org.eyam.internal.fit.search.Box;
import org.eyam.internal.fit.search.Matrices;
import org.eyam.internal.fit.search.Objective;
import org.eyam.internal.fit.search.Point;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Draws from the posterior, by several chains that start around its modes. */
final class Posterior implements Estimate {
    private static final int CHAINS = 4;
    private static final double LEAST_ESS = 1000;

    /** A mode this much lower in its logarithm than the best holds too little to start a chain from. */
    private static final double MINOR = 6;

    private final Unknowns unknowns;
    private final Sampler.Sample sample;
    private final String algorithm;
    private final List<String> warnings;

    /** Every draw of each unknown, as its value, sorted. */
    private final double[][] sorted;

    /**
     * @param objectives gives a chain minus its log-likelihood, by the seed of that likelihood's noise
     * @param modes the lowest first
     */
    Posterior(
            Fitting fitting,
            Supplier<LongFunction<Objective>> objectives,
            List<Point> modes,
            Curvature curvature,
            String algorithm) {
        this.algorithm = algorithm;
        unknowns = fitting.unknowns;
        Job job = fitting.job;
        Prior prior = new Prior(unknowns);
        warnings = prior.warnings(job.scenario().parameters());
        Sampler sampler = new Sampler(
                chains(fitting),
                fitting.request.draws(),
                job.isStochastic() ? 20_000 : 100_000,
                LEAST_ESS,
                job.isStochastic() ? 20 : 500,
                job.seed(Job.Purpose.CHAINS),
                job.progress());
        Supplier<LongFunction<Objective>> posteriors = () -> {
            LongFunction<Objective> own = objectives.get();
            return seed -> own.apply(seed).plus(prior);
        };
        List<double[]> major = modes.stream()
                .filter(mode -> mode.value() < modes.get(0).value() + MINOR)
                .map(Point::z)
                .toList();
        sample = sampler.run(posteriors, unknowns.box, major, curvature.tamed(), host(fitting, "posterior "));
        sorted = new double[unknowns.size()][];
        Arrays.setAll(
                sorted,
                i -> Arrays.stream(UnknownFigures.values(unknowns, sample.draws(), i))
                        .sorted()
                        .toArray());
    }

    static int chains(Fitting fitting) {
        return fitting.request.chains() > 0 ? fitting.request.chains() : CHAINS;
    }

    private static Sampler.Host host(Fitting fitting, String prefix) {
        return new Sampler.Host() {
            @Override
            public List<double[]> each(int chains, IntFunction<double[]> work) {
                return fitting.each(chains, work);
            }

            @Override
            public double[] recall(String key, Supplier<double[]> work) {
                return fitting.checkpoint.recall(prefix + key, work);
            }
        };
    }

    /** Points of a box, as often as a likelihood favours them. */
    static List<double[]> spread(
            Fitting fitting,
            Supplier<Objective> objectives,
            Box box,
            double[] best,
            double[][] covariance,
            int count,
            Consumer<String> warn) {
        Job job = fitting.job;
        Sampler.Sample sample = new Sampler(
                        CHAINS, 0, 25_000, 400, 500, job.seed(Job.Purpose.PLAUSIBLE), job.progress())
                .run(noiseless(objectives), box, List.of(best), covariance, host(fitting, "spread "));
        if (!sample.mixing().stream().allMatch(one -> one.rhat() < 1.1)) {
            warn.accept("the values that the data allow could not be explored in full, so the forecast's bands are"
                    + " rough; estimate fewer unknowns");
        }
        return evenly(sample.draws(), count);
    }

    /** Objectives that have no use for a seed. */
    static Supplier<LongFunction<Objective>> noiseless(Supplier<Objective> objectives) {
        return () -> {
            Objective own = objectives.get();
            return seed -> own;
        };
    }

    private static List<double[]> evenly(Draws draws, int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> draws.point((int) ((long) k * draws.count() / count)))
                .toList();
    }

    @Override
    public double[] values() {
        double[] means = new double[sorted.length];
        Arrays.setAll(means, i -> unknowns.whole[i] ? Math.rint(mean(i)) : mean(i));
        return means;
    }

    private double mean(int i) {
        return Arrays.stream(sorted[i]).average().orElseThrow();
    }

    private double quantile(int i, double level) {
        return sorted[i][(int) Math.ceil(level * sorted[i].length - 1e-9) - 1];
    }

    @Override
    public boolean converged() {
        return sample.mixed();
    }

    @Override
    public void addTo(ReportBuilder report) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        BitSet unmixed = new BitSet();
        for (int i = 0; i < sorted.length; i++) {
            double mean = mean(i);
            double squares =
                    Arrays.stream(sorted[i]).map(x -> (x - mean) * (x - mean)).sum();
            Mixing mixing = sample.mixing().get(i);
            unmixed.set(i, !mixing.reaches(LEAST_ESS));
            rows.add(Tables.row(
                    unknowns.names.get(i),
                    values()[i],
                    Math.sqrt(squares / (sorted[i].length - 1)),
                    quantile(i, 0.025),
                    quantile(i, 0.975),
                    mixing.rhat(),
                    mixing.ess()));
        }
        report.table(Tables.of("estimates", Summary.around(COLUMNS, List.of("rhat", "ess"), List.of()), rows))
                .value("algorithm", algorithm)
                .value("intervals", "posterior quantiles")
                .value("chains", (long) sample.draws().chains().length)
                .value("draws", (long) sample.draws().count())
                .warnings(warnings);
        if (!unmixed.isEmpty()) {
            report.warning("the chains did not reach an R-hat below 1.01 and an effective sample size above 1,000 for "
                    + unknowns.list(unmixed) + "; ask for more with --draws, or narrow the priors");
        }
        addDoubts(report);
    }

    private void addDoubts(ReportBuilder report) {
        double[][] covariance = sample.draws().covariance();
        Curvature curvature = new Curvature(Matrices.inverse(Matrices.ridged(covariance, 1e-30)));
        BitSet tangled = new BitSet();
        for (int i = 0; i < sorted.length; i++) {
            tangled.set(i, curvature.inflation(i) > 100 && curvature.sd(i) > 0.3);
            Scale scale = unknowns.scales.get(i);
            double margin = 0.01 * (quantile(i, 0.975) - quantile(i, 0.025));
            // Where the density is greatest at a bound, several per cent of the draws lie this near to it.
            boolean low = scale.isBounded(-1) && quantile(i, 0.018) < scale.lower + margin;
            if (!unknowns.whole[i] && (low || quantile(i, 0.982) > scale.upper - margin)) {
                report.warning("the posterior of `" + unknowns.names.get(i) + "` presses on its "
                        + (low ? "lower" : "upper") + " bound; widen its range if values beyond that make sense");
            }
        }
        if (tangled.cardinality() > 1) {
            report.warning(Doubts.tangle(unknowns, tangled));
        }
    }

    @Override
    public List<Table> appendices() {
        Draws draws = sample.draws();
        List<String> columns = Summary.around(List.of(free("chain"), free("draw")), unknowns.names, List.of());
        return List.of(Tables.computed(
                "draws",
                columns,
                draws.count(),
                k -> Summary.around(
                        Tables.row(k / draws.length() + 1L, k % draws.length() + 1L),
                        Summary.cells(unknowns.natural(draws.point(k))),
                        List.of())));
    }

    /** A column's name that no unknown has. */
    private String free(String name) {
        return unknowns.names.contains(name) ? free(name + "_") : name;
    }

    @Override
    public List<Figure> figures() {
        return UnknownFigures.posterior(unknowns, sample.draws());
    }

    @Override
    public List<double[]> plausible(int count, Consumer<String> warn) {
        return evenly(sample.draws(), count);
    }
}
