package org.eyam.internal.fit;

import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Table;

/** What an estimator found. */
interface Estimate {
    /** The columns that every table of estimates begins with. */
    List<String> COLUMNS = List.of("parameter", "estimate", "se", "lower", "upper");

    /** Of the unknowns. */
    double[] values();

    boolean converged();

    /** Adds the table {@code estimates}, the values {@code algorithm} and {@code intervals}, and its warnings. */
    void addTo(ReportBuilder report);

    /** Tables that follow all others. */
    default List<Table> appendices() {
        return List.of();
    }

    List<Figure> figures();

    /** So many points of the search, spread as widely as the data leave them. */
    List<double[]> plausible(int count, Consumer<String> warn);
}
