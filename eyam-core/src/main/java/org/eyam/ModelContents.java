package org.eyam;

import java.util.List;
import java.util.function.Function;
import org.eyam.internal.analyze.EquationPrinter;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.NamedScenario;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Range;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.jspecify.annotations.Nullable;

/** Says what a model holds. */
final class ModelContents {
    private ModelContents() {}

    static ReportBuilder describe(Scenario scenario, List<NamedScenario> scenarios, ReportBuilder report) {
        FlatModel model = scenario.model();
        report.value("states", (long) model.populations().size())
                .value("parameters", (long) model.parameters().size())
                .value("transitions", (long) model.transitions().size())
                .value("events", (long) model.events().size())
                .value("start_time", scenario.startTime());
        if (model.time() != null) {
            report.value("end_time", scenario.endTime());
        }
        if (!model.noises().isEmpty()) {
            report.value("noises", (long) model.noises().size());
        }
        if (model.data() != null) {
            report.value("data", model.data());
        }
        ExpressionPrinter printer = ExpressionPrinter.of(model);
        report.table(ReportTables.computed(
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
                transition -> ReportTables.row(transition.name(), printer.sides(transition), printer.rate(transition)));
        add(
                report,
                "observations",
                List.of("column", "distribution"),
                model.observations(),
                observation -> ReportTables.row(observation.column(), printer.text(observation.distribution())));
        add(
                report,
                "scenarios",
                List.of("scenario", "from"),
                scenarios,
                one -> ReportTables.row(
                        one.name(), one.timed() ? one.change().trigger().evaluate(scenario.parameters()) : Double.NaN));
        return report.figures(
                List.of("flows"), () -> List.of(new EquationPrinter(new VectorField(scenario)).diagram()));
    }

    private static <T> void add(
            ReportBuilder report,
            String name,
            List<String> columns,
            List<T> items,
            Function<T, List<@Nullable Object>> row) {
        if (!items.isEmpty()) {
            report.table(ReportTables.computed(name, columns, items.size(), index -> row.apply(items.get(index))));
        }
    }

    private static List<@Nullable Object> state(Scenario scenario, Population population, ExpressionPrinter printer) {
        Expr derivative = scenario.model().states().get(population.first()).derivative();
        return ReportTables.row(
                population.name(),
                scenario.value(population.name()),
                (long) population.stages(),
                derivative == null ? null : printer.brief(derivative));
    }

    private static List<@Nullable Object> parameter(Scenario scenario, Parameter parameter, ExpressionPrinter printer) {
        Range range = parameter.range();
        DistributionCall prior = parameter.prior();
        return ReportTables.row(
                parameter.name(),
                scenario.value(parameter.name()),
                range == null ? null : range.from().evaluate(scenario.parameters()),
                range == null ? null : range.to().evaluate(scenario.parameters()),
                prior == null ? null : printer.text(prior));
    }
}
