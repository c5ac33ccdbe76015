package org.eyam.internal.fit.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.fit.mcmc.ConvergenceDiagnostics;
import org.eyam.internal.fit.mcmc.Draws;
import org.eyam.internal.fit.mcmc.McmcSample;
import org.eyam.internal.fit.optimise.Cholesky;
import org.eyam.internal.fit.optimise.SearchResult;
import org.eyam.internal.fit.unknowns.ParameterTransform;
import org.eyam.internal.fit.unknowns.Unknowns;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The Bayesian posterior, as MCMC chains have sampled it. */
final class Posterior implements Estimate {
    static final String NUTS = "NUTS";
    private static final int MOST_COMPARED = 100;

    private final Unknowns unknowns;
    private final McmcSample sample;
    private final String algorithm;
    private final List<String> warnings;

    /** Every draw of each unknown, as its value, sorted. */
    private final double[][] sorted;

    /** @param modes those that are separate, the lowest first */
    Posterior(FitContext context, McmcSample sample, String algorithm, List<SearchResult> modes) {
        this.sample = sample;
        this.algorithm = algorithm;
        unknowns = context.unknowns;
        warnings = context.prior().warnings(context.job.scenario().parameters());
        if (modes.size() > 1) {
            warnings.add("the posterior has separate modes: " + Modes.places(unknowns, modes)
                    + ". The chains may not give each its"
                    + " right share, and a mean may lie between them; narrow a range to choose one");
        }
        if (sample.divergences() > McmcSample.RARE * sample.draws().count()) {
            warnings.add(Numbers.count(sample.divergences())
                    + " of the trajectories of NUTS diverged, so a narrow part of the posterior may"
                    + " be missed; write a hierarchy as mu + tau * z with z ~ normal(0, 1), or narrow the priors");
        }
        sorted = new double[unknowns.size()][];
        Arrays.setAll(
                sorted,
                i -> Arrays.stream(ParameterFigures.values(unknowns, sample.draws(), i))
                        .sorted()
                        .toArray());
    }

    @Override
    public double[] values() {
        return unknowns.natural(sample.draws().best());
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
        double[] best = values();
        for (int i = 0; i < sorted.length; i++) {
            double mean = mean(i);
            double squares =
                    Arrays.stream(sorted[i]).map(x -> (x - mean) * (x - mean)).sum();
            ConvergenceDiagnostics diagnostics = sample.diagnostics().get(i);
            unmixed.set(i, !diagnostics.reaches(Samplers.LEAST_ESS));
            rows.add(ReportTables.row(
                    unknowns.names.get(i),
                    unknowns.whole[i] ? Math.rint(mean) : mean,
                    Math.sqrt(squares / (sorted[i].length - 1)),
                    quantile(i, 0.025),
                    quantile(i, 0.975),
                    diagnostics.rhat(),
                    diagnostics.ess(),
                    best[i]));
        }
        report.table(ReportTables.of(
                        "estimates", EnsembleSummary.around(COLUMNS, List.of("rhat", "ess", "best"), List.of()), rows))
                .value("algorithm", algorithm)
                .value("intervals", "posterior quantiles")
                .value("chains", (long) sample.draws().chains().length)
                .value("draws", (long) sample.draws().count())
                .warnings(warnings);
        if (algorithm.equals(NUTS)) {
            report.value("divergences", sample.divergences());
        }
        if (!unmixed.isEmpty()) {
            report.warning(
                    "the MCMC chains did not reach an R-hat below 1.01 and an effective sample size above 1,000 for "
                            + unknowns.list(unmixed) + "; ask for more with --draws, or narrow the priors");
        }
        addIdentifiabilityWarnings(report);
    }

    private void addIdentifiabilityWarnings(ReportBuilder report) {
        // Among many unknowns the draws are too few to show that, and such models lean on their priors by design.
        InformationMatrix information = sorted.length > MOST_COMPARED
                ? null
                : new InformationMatrix(
                        Cholesky.regularised(sample.draws().covariance(), 1e-30).inverse());
        BitSet confounded = new BitSet();
        for (int i = 0; i < sorted.length; i++) {
            confounded.set(i, information != null && information.varianceInflation(i) > 100 && information.sd(i) > 0.3);
            ParameterTransform scale = unknowns.transforms.get(i);
            double margin = 0.01 * (quantile(i, 0.975) - quantile(i, 0.025));
            // Where the density is greatest at a bound, several per cent of the draws lie this near to it.
            boolean atBound = quantile(i, 0.018) < scale.lower + margin;
            boolean low = scale.isBounded(-1) && atBound;
            if (atBound && unknowns.isKeptPositive(i)) {
                report.warning(IdentifiabilityWarnings.keptPositive(unknowns, i));
            } else if (!unknowns.whole[i] && (low || quantile(i, 0.982) > scale.upper - margin)) {
                report.warning("the posterior of `" + unknowns.names.get(i) + "` presses on its "
                        + (low ? "lower" : "upper") + " bound; widen its range if values beyond that make sense");
            }
        }
        if (confounded.cardinality() > 1) {
            report.warning(IdentifiabilityWarnings.confounded(unknowns, confounded));
        }
    }

    @Override
    public List<Table> appendices() {
        Draws draws = sample.draws();
        List<String> columns =
                EnsembleSummary.around(List.of(unusedName("chain"), unusedName("draw")), unknowns.names, List.of());
        return List.of(ReportTables.computed(
                "draws",
                columns,
                draws.count(),
                k -> EnsembleSummary.around(
                        ReportTables.row(k / draws.length() + 1L, k % draws.length() + 1L),
                        EnsembleSummary.cells(unknowns.natural(draws.point(k))),
                        List.of())));
    }

    /** A column's name that no unknown has. */
    private String unusedName(String name) {
        return unknowns.names.contains(name) ? unusedName(name + "_") : name;
    }

    @Override
    public List<Figure> figures() {
        return EnsembleSummary.around(
                ParameterFigures.posterior(unknowns, sample.draws()),
                ParameterFigures.traces(unknowns, sample),
                List.of());
    }

    @Override
    public List<double[]> sample(int count, Consumer<String> warn) {
        return sample.draws().thinned(count);
    }
}
