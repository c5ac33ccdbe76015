package org.eyam;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.language.print.TexPrinter;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Transition;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A model's differential equations as TeX. */
final class TexEquations {
    private TexEquations() {}

    static Report of(Model model) {
        FlatModel flat = model.scenario().model();
        List<Expr> drift = flat.drift();
        List<Expr> lets = flat.lets();
        ExpressionPrinter printer = ExpressionPrinter.of(flat);
        List<String> columns = List.of("name", "symbol", "tex");
        return model.report("equations")
                .table(ReportTables.computed(
                        "equations",
                        columns,
                        drift.size(),
                        i -> row(flat, flat.states().get(i).name(), drift.get(i))))
                .table(ReportTables.computed(
                        "definitions",
                        columns,
                        lets.size(),
                        i -> row(flat, lets.get(i).name(), lets.get(i).arg(0))))
                .table(changes(flat))
                .table(ReportTables.computed(
                        "observed",
                        List.of("column", "centre"),
                        flat.observations().size(),
                        i -> {
                            Observation one = flat.observations().get(i);
                            return ReportTables.row(
                                    one.column(),
                                    printer.brief(one.distribution().centre()));
                        }))
                .build();
    }

    private static List<@Nullable Object> row(FlatModel model, String name, Expr expr) {
        return ReportTables.row(name, TexPrinter.name(name), TexPrinter.of(model, expr));
    }

    /** By declared state: a move between stages changes none, and a transition that leaves every stage is told once. */
    private static Table changes(FlatModel model) {
        List<String> owners = new ArrayList<>();
        for (Population population : model.populations()) {
            for (int stage = 0; stage < population.stages(); stage++) {
                owners.add(population.name());
            }
        }
        Set<List<@Nullable Object>> rows = new LinkedHashSet<>();
        for (Transition transition : model.transitions()) {
            Map<String, Double> net = new LinkedHashMap<>();
            for (Transition.Term change : transition.changes()) {
                net.merge(owners.get(change.state()), change.count(), Double::sum);
            }
            net.forEach((state, change) -> {
                if (change != 0) {
                    rows.add(ReportTables.row(transition.name(), state, change));
                }
            });
        }
        return ReportTables.of("changes", List.of("transition", "state", "change"), new ArrayList<>(rows));
    }
}
