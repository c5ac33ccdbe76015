package org.eyam.internal.exact;

import java.util.List;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.report.ReportBuilder;

/** An expression that a user asks about, under its text. */
public record Quantity(String name, Expr expression) {
    /** Each population of a model. */
    public static List<Quantity> populations(FlatModel model) {
        return model.populations().stream()
                .map(population -> new Quantity(population.name(), population.size()))
                .toList();
    }

    void warnIfUndefined(MarginalDistribution distribution, ReportBuilder report) {
        if (distribution.values().length > 0 && Double.isNaN(distribution.values()[distribution.values().length - 1])) {
            report.warning("`" + name + "` is undefined in some states, so it has no mean; guard it with if(...)");
        }
    }
}
