package org.eyam;

import java.util.List;
import java.util.function.Function;
import org.eyam.internal.language.Printer;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.jspecify.annotations.Nullable;

/** Says what a model holds. */
final class Contents {
    private Contents() {}

    static ReportBuilder describe(Scenario scenario, ReportBuilder report) {
        FlatModel model = scenario.model();
        report.value("states", (long) model.populations().size())
                .value("parameters", (long) model.parameters().size())
                .value("transitions", (long) model.transitions().size())
                .value("events", (long) model.events().size())
                .value("start_time", scenario.startTime());
        if (model.time() != null) {
            report.value("end_time", scenario.endTime());
        }
        if (model.data() != null) {
            report.value("data", model.data());
        }
        Printer printer = Printer.of(model);
        report.table(Tables.computed(
                "states",
                List.of("state", "start", "stages", "equation"),
                model.populations().size(),
                row -> state(scenario, model.populations().get(row), printer)));
        add(
                report,
                "parameters",
                List.of("parameter", "value", "lower", "upper", "prior"),
                model.parameters(),
                parameter -> parameter(scenario, parameter, printer));
        add(
                report,
                "transitions",
                List.of("transition", "change", "rate"),
                model.transitions(),
                transition ->
                        Tables.row(transition.name(), printer.sides(transition), printer.brief(transition.rate())));
        add(
                report,
                "observations",
                List.of("column", "distribution"),
                model.observations(),
                observation -> Tables.row(observation.column(), printer.text(observation.distribution())));
        return report;
    }

    private static <T> void add(
            ReportBuilder report,
            String name,
            List<String> columns,
            List<T> items,
            Function<T, List<@Nullable Object>> row) {
        if (!items.isEmpty()) {
            report.table(Tables.computed(name, columns, items.size(), index -> row.apply(items.get(index))));
        }
    }

    private static List<@Nullable Object> state(Scenario scenario, Population population, Printer printer) {
        Expr derivative = scenario.model().states().get(population.first()).derivative();
        return Tables.row(
                population.name(),
                scenario.value(population.name()),
                (long) population.stages(),
                derivative == null ? null : printer.brief(derivative));
    }

    private static List<@Nullable Object> parameter(Scenario scenario, Parameter parameter, Printer printer) {
        Range range = parameter.range();
        Distribution prior = parameter.prior();
        return Tables.row(
                parameter.name(),
                scenario.value(parameter.name()),
                range == null ? null : range.from().evaluate(scenario.parameters()),
                range == null ? null : range.to().evaluate(scenario.parameters()),
                prior == null ? null : printer.text(prior));
    }
}
