package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.exact.space.StateTransitions;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The transient distribution: the solution of the master equation at each output time. */
public final class TransientDistribution {
    private static final List<String> SUMMARY =
            List.of("time", "variable", "mean", "sd", "q025", "q25", "q50", "q75", "q975");

    /** Rounding limits the error bound to this share of a probability. */
    static final double ROUNDING = 1e-15;

    private final List<Quantity> quantities;
    private final double[] times;
    private final double error;
    private final TransientRows<MarginalDistribution[]> solution;

    public TransientDistribution(
            ChainSetup setup, List<Quantity> quantities, double[] times, double error, Progress progress) {
        this.quantities = quantities;
        this.times = times;
        this.error = error;
        List<Expr> expressions = quantities.stream().map(Quantity::expression).toList();
        StateTransitions rules = new StateTransitions(setup.scenario(), expressions, null);
        Evaluator evaluator = rules.evaluator(expressions);
        double[] state = rules.newState();
        double[] values = new double[expressions.size()];
        solution = TransientRows.of(setup, rules, times, error, progress, (space, marginal, time) -> {
            MarginalDistribution.Builder[] builders = new MarginalDistribution.Builder[values.length];
            Arrays.setAll(builders, k -> new MarginalDistribution.Builder());
            for (int i = 0; i < marginal.size(); i++) {
                evaluator.evaluate(time, space.states().read(marginal.states()[i], state), values);
                for (int k = 0; k < values.length; k++) {
                    builders[k].add(values[k], marginal.mass()[i]);
                }
            }
            return Arrays.stream(builders)
                    .map(MarginalDistribution.Builder::build)
                    .toArray(MarginalDistribution[]::new);
        });
    }

    /**
     * @param whole whether to give the whole distribution of the first quantity
     * @param curves the deterministic value of each quantity at each time, or none
     */
    public void report(ReportBuilder report, boolean whole, Supplier<List<double[]>> curves) {
        List<MarginalDistribution[]> rows = solution.rows();
        double bound = Math.max(solution.error(), Math.min(error, ROUNDING));
        for (MarginalDistribution[] row : rows) {
            bound = Math.max(bound, Math.abs(1 - row[0].total()));
            quantities.get(0).warnIfUndefined(row[0], report);
        }
        if (bound > error) {
            report.warning("rounding keeps the error at " + Numbers.rounded(bound, 2) + ", which is above --error");
        }
        if (whole) {
            report.timedTable(distributionTable());
        }
        int count = quantities.size();
        report.timedTable(ReportTables.computed(
                        "summary", SUMMARY, rows.size() * count, i -> summary(i / count, i % count)))
                .value("error_bound", bound)
                .value("states", (long) solution.states())
                .warnings(solution.warnings())
                .figures(() -> DistributionFigures.overTime(quantities, times, rows, curves.get(), whole));
    }

    private List<@Nullable Object> summary(int row, int quantity) {
        MarginalDistribution marginal = solution.rows().get(row)[quantity];
        List<@Nullable Object> cells =
                new ArrayList<>(List.of(times[row], quantities.get(quantity).name(), marginal.mean(), marginal.sd()));
        for (double level : MarginalDistribution.LEVELS) {
            cells.add(marginal.quantile(level));
        }
        return cells;
    }

    private Table distributionTable() {
        int[] ends = new int[times.length];
        for (int row = 0; row < ends.length; row++) {
            ends[row] =
                    (row == 0 ? 0 : ends[row - 1]) + solution.rows().get(row)[0].values().length;
        }
        return ReportTables.computed(
                "distribution", List.of("time", "value", "probability"), ends[ends.length - 1], i -> {
                    int found = Arrays.binarySearch(ends, i);
                    int row = found >= 0 ? found + 1 : -found - 1;
                    MarginalDistribution marginal = solution.rows().get(row)[0];
                    int k = i - (row == 0 ? 0 : ends[row - 1]);
                    return ReportTables.row(times[row], marginal.values()[k], marginal.probabilities()[k]);
                });
    }
}
