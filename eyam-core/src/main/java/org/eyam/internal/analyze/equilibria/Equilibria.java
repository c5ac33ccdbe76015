package org.eyam.internal.analyze.equilibria;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.jspecify.annotations.Nullable;

/**
 * The non-negative equilibria (steady states) that have the start's conserved totals. A continuum is represented by a few of its
 * members.
 *
 * @param complete whether it has been proved that there are no others
 * @param resting for each face of which every state is an equilibrium, the states that are zero on it
 */
public record Equilibria(List<Equilibrium> all, boolean complete, List<BitSet> resting) {
    /** The linear algebra is dense. */
    public static final int MOST_STATES = 400;

    /** @param diseaseFree the model's disease-free state, if it has one */
    public static Equilibria of(VectorField field, double @Nullable [] diseaseFree) {
        return new EquilibriumSearch(field, diseaseFree).result();
    }

    /** The columns of a table of equilibria. */
    public static List<String> columns(FlatModel model) {
        List<String> own = List.of("stability", "kind");
        List<String> columns = new ArrayList<>();
        model.populations().forEach(one -> columns.add(one.name() + (own.contains(one.name()) ? " (state)" : "")));
        columns.addAll(own);
        return columns;
    }

    /** Its rows; a counter has no value. */
    public List<List<@Nullable Object>> rows(VectorField field) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Equilibrium one : all) {
            List<@Nullable Object> row = new ArrayList<>();
            for (Population population : field.model().populations()) {
                row.add(
                        field.totals().live().get(population.first())
                                ? VectorField.size(population, one.state())
                                : Double.NaN);
            }
            row.add(one.stability().name().toLowerCase(Locale.ROOT));
            row.add(one.kind().name().toLowerCase(Locale.ROOT));
            rows.add(Collections.unmodifiableList(row));
        }
        return rows;
    }
}
