package org.eyam.internal.analyze.cycles;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.eyam.internal.analyze.arclength.BranchPoint;
import org.eyam.internal.analyze.field.Eigenvalues.Eigenvalue;
import org.eyam.internal.analyze.field.Variables;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The tables {@code cycles} and {@code multipliers}. For one thread. */
public final class CycleTables {
    private final OrbitEquations equations;
    private final List<List<@Nullable Object>> ranges = new ArrayList<>();
    private final List<List<@Nullable Object>> multipliers = new ArrayList<>();

    public CycleTables(OrbitEquations equations) {
        this.equations = equations;
    }

    /**
     * Adds some cycles, numbered from 1.
     *
     * @param prefixed puts the cells that come first before those of a row
     */
    public void add(List<Cycle> cycles, UnaryOperator<List<@Nullable Object>> prefixed) {
        Variables variables = equations.variables;
        long number = 0;
        for (Cycle cycle : cycles) {
            number++;
            BranchPoint summary = cycle.summary();
            String stability = cycle.stability().name().toLowerCase(Locale.ROOT);
            for (int k = 0; k < variables.populations(); k++) {
                if (variables.isLive(k, equations.liveStates())) {
                    ranges.add(prefixed.apply(ReportTables.row(
                            number,
                            cycle.period,
                            stability,
                            variables.names().get(k),
                            summary.least()[k],
                            summary.greatest()[k],
                            summary.mean()[k])));
                }
            }
            for (Eigenvalue multiplier : cycle.multipliers()) {
                multipliers.add(prefixed.apply(ReportTables.row(number, multiplier.real(), multiplier.imaginary())));
            }
        }
    }

    public Table cycles(UnaryOperator<List<String>> prefixed) {
        return ReportTables.of(
                "cycles",
                prefixed.apply(List.of("cycle", "period", "stability", "variable", "min", "max", "mean")),
                ranges);
    }

    public Table multipliers(UnaryOperator<List<String>> prefixed) {
        return ReportTables.of("multipliers", prefixed.apply(List.of("cycle", "real", "imaginary")), multipliers);
    }
}
