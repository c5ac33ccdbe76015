package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Population;
import org.eyam.internal.simulate.Plan;

/**
 * A plan in the user's own words, from which each machine compiles the same code.
 *
 * @param names of the columns, as {@code rows} reads them
 */
public record Recipe(String method, Rows rows, List<String> names, List<String> measures) {
    /** What a run's rows hold. */
    public enum Rows {
        NOTHING,
        /** The named expressions, or without any the populations. */
        SHOWN,
        /** What is held against the named columns of data. */
        OBSERVED
    }

    public Plan plan(ParsedModel model) {
        List<Expr> columns = switch (rows) {
            case NOTHING -> List.of();
            case SHOWN -> shown(model);
            case OBSERVED -> observed(model.model());
        };
        List<Measure> taken = new ArrayList<>();
        for (String text : measures) {
            taken.add(model.measure(text));
        }
        return Plans.of(model, method, rows.name(), names, columns, taken);
    }

    private List<Expr> shown(ParsedModel model) {
        List<Expr> columns = new ArrayList<>();
        for (String text : names) {
            columns.add(model.expression(text, "--show"));
        }
        if (names.isEmpty()) {
            for (Population population : model.model().populations()) {
                columns.add(population.size());
            }
        }
        return columns;
    }

    private List<Expr> observed(FlatModel model) {
        List<Expr> columns = new ArrayList<>();
        for (Observation observation : Observed.observations(model, names::contains)) {
            columns.add(observation.distribution().centre());
        }
        return columns;
    }
}
