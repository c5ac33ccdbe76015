package org.eyam.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eyam.internal.exact.space.Rules;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.model.Expr;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Progress;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The law at each output time. */
public final class Transient {
    private static final List<String> SUMMARY =
            List.of("time", "variable", "mean", "sd", "q025", "q25", "q50", "q75", "q975");

    /** No bound is claimed that is finer than this share of a probability. */
    static final double ROUNDING = 1e-15;

    private final List<Quantity> quantities;
    private final double[] times;
    private final double error;
    private final Course<Marginal[]> course;

    public Transient(Setup setup, List<Quantity> quantities, double[] times, double error, Progress progress) {
        this.quantities = quantities;
        this.times = times;
        this.error = error;
        List<Expr> expressions = quantities.stream().map(Quantity::expression).toList();
        Rules rules = new Rules(setup.scenario(), expressions, null);
        Evaluator evaluator = rules.evaluator(expressions);
        double[] state = rules.blank();
        double[] values = new double[expressions.size()];
        course = Course.of(setup, rules, times, error, progress, (space, law, time) -> {
            Marginal.Builder[] builders = new Marginal.Builder[values.length];
            Arrays.setAll(builders, k -> new Marginal.Builder());
            for (int i = 0; i < law.size(); i++) {
                evaluator.evaluate(time, space.states().read(law.states()[i], state), values);
                for (int k = 0; k < values.length; k++) {
                    builders[k].add(values[k], law.mass()[i]);
                }
            }
            return Arrays.stream(builders).map(Marginal.Builder::build).toArray(Marginal[]::new);
        });
    }

    /**
     * @param distribution whether to give the whole law of the first quantity
     * @param curves the deterministic value of each quantity at each time, or none
     */
    public void report(ReportBuilder report, boolean distribution, Supplier<List<double[]>> curves) {
        List<Marginal[]> rows = course.rows();
        double bound = Math.max(course.error(), Math.min(error, ROUNDING));
        for (Marginal[] row : rows) {
            bound = Math.max(bound, Math.abs(1 - row[0].total()));
            quantities.get(0).warnIfUndefined(row[0], report);
        }
        if (bound > error) {
            report.warning("rounding keeps the error at " + Numbers.rounded(bound, 2) + ", which is above --error");
        }
        if (distribution) {
            report.table(distribution());
        }
        int count = quantities.size();
        report.table(Tables.computed("summary", SUMMARY, rows.size() * count, i -> summary(i / count, i % count)))
                .value("error_bound", bound)
                .value("states", (long) course.states())
                .warnings(course.warnings())
                .figures(() -> Figures.overTime(quantities, times, rows, curves.get(), distribution));
    }

    private List<@Nullable Object> summary(int row, int quantity) {
        Marginal law = course.rows().get(row)[quantity];
        List<@Nullable Object> cells =
                new ArrayList<>(List.of(times[row], quantities.get(quantity).name(), law.mean(), law.sd()));
        for (double level : Marginal.LEVELS) {
            cells.add(law.quantile(level));
        }
        return cells;
    }

    private Table distribution() {
        int[] ends = new int[times.length];
        for (int row = 0; row < ends.length; row++) {
            ends[row] =
                    (row == 0 ? 0 : ends[row - 1]) + course.rows().get(row)[0].values().length;
        }
        return Tables.computed("distribution", List.of("time", "value", "probability"), ends[ends.length - 1], i -> {
            int found = Arrays.binarySearch(ends, i);
            int row = found >= 0 ? found + 1 : -found - 1;
            Marginal law = course.rows().get(row)[0];
            int k = i - (row == 0 ? 0 : ends[row - 1]);
            return Tables.row(times[row], law.values()[k], law.probabilities()[k]);
        });
    }
}
