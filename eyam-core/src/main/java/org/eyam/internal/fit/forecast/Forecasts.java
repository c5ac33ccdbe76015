package org.eyam.internal.fit.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.ensemble.EnsembleSummary;
import org.eyam.internal.fit.estimate.Estimate;
import org.eyam.internal.fit.estimate.FitContext;
import org.eyam.internal.fit.job.FitJob;
import org.eyam.internal.fit.job.LikelihoodChoice;
import org.eyam.internal.fit.score.GoodnessOfFit;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.report.QuantileTable;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.scenario.ScenarioChoice;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The forecast of each scenario, with their tables. */
public final class Forecasts {
    /** The baseline's first. */
    public final List<Forecast> all = new ArrayList<>();

    public final List<String> scenarios;
    private final ForecastRequest request;
    private final ObservedData observed;

    public Forecasts(
            FitContext context,
            ForecastRequest request,
            GoodnessOfFit fit,
            @Nullable LikelihoodChoice choice,
            Estimate estimate,
            Consumer<String> warn) {
        this.request = request;
        observed = context.job.observations().observed();
        scenarios =
                request.scenarios().stream().map(ScenarioChoice.Variant::name).toList();
        if (scenarios.isEmpty()) {
            all.add(new Forecast(context.job, context.unknowns, request.rows(), fit, choice, estimate, warn));
        }
        for (ScenarioChoice.Variant scenario : request.scenarios()) {
            FitJob job = context.job.on(scenario.model());
            all.add(new Forecast(
                    job,
                    context.unknowns,
                    request.rows(),
                    fit,
                    choice == null ? null : LikelihoodChoice.of(job),
                    estimate,
                    warn));
        }
    }

    public void addTo(ReportBuilder report) {
        int[] cells = all.get(0).reported();
        Table table = scenarios.isEmpty()
                ? all.get(0).table()
                : ReportTables.byScenario(
                        scenarios, all.stream().map(Forecast::table).toList());
        report.summaryTable(table, row -> all.get(row / cells.length).quantiles(cells[row % cells.length]));
        Calendar calendar = report.calendar();
        if (report.levels().equals(QuantileTable.HUB) && calendar != null) {
            report.table(hub(calendar, cells));
        } else if (report.levels().equals(QuantileTable.HUB)) {
            report.warning(
                    "the table `hub` needs dates, and this forecast has none; give the date of time 0 with --start");
        }
    }

    /** In the hubverse's format for model output. A column such as {@code cases[North]} is the target "cases" at the location "North". */
    private Table hub(Calendar calendar, int[] cells) {
        boolean located = observed.names().stream().anyMatch(name -> name.endsWith("]"));
        List<String> columns = new ArrayList<>(List.of("reference_date", "target", "horizon", "target_end_date"));
        columns.addAll(located ? List.of("location") : List.of());
        columns.addAll(scenarios.isEmpty() ? List.of() : List.of("scenario_id"));
        columns.addAll(List.of("output_type", "output_type_id", "value"));
        // A named period closes at the midnight after its last day.
        double back = observed.countsAhead() ? Dates.DAY : 0;
        double last = observed.times()[observed.times().length - 1];
        double reference =
                Double.isNaN(request.reference()) ? calendar.date(last) - back : calendar.date(request.reference());
        double[] closes = request.rows().closes();
        double period = (calendar.date(closes[closes.length - 1]) - calendar.date(last)) / closes.length;
        int width = observed.names().size();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int s = 0; s < all.size(); s++) {
            for (int cell : cells) {
                String name = observed.names().get(cell % width);
                int open = name.endsWith("]") ? name.indexOf('[') : -1;
                double end = calendar.date(closes[cell / width]) - back;
                List<@Nullable Object> keys = new ArrayList<>(ReportTables.row(
                        Dates.text(reference),
                        open < 0 ? name : name.substring(0, open),
                        Math.round((end - reference) / period),
                        Dates.text(end)));
                keys.addAll(
                        located
                                ? ReportTables.row(open < 0 ? null : name.substring(open + 1, name.length() - 1))
                                : List.of());
                keys.addAll(scenarios.isEmpty() ? List.of() : List.of(scenarios.get(s)));
                for (double level : QuantileTable.HUB) {
                    rows.add(EnsembleSummary.around(
                            keys,
                            ReportTables.row(
                                    "quantile",
                                    level,
                                    all.get(s).quantiles(cell).applyAsDouble(level)),
                            List.of()));
                }
            }
        }
        return ReportTables.of("hub", columns, rows);
    }
}
