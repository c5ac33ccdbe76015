package org.eyam.internal.fit.estimate;

import java.util.List;
import java.util.function.Consumer;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Table;

/** What an estimator found. */
public interface Estimate {
    /** The columns that every table of estimates begins with. */
    List<String> COLUMNS = List.of("parameter", "estimate", "se", "lower", "upper");

    /** The unknowns at the point that fits best, which for a posterior is one of its draws. */
    double[] values();

    boolean converged();

    /** Adds the table {@code estimates}, the values {@code algorithm} and {@code intervals}, and its warnings. */
    void addTo(ReportBuilder report);

    /** Tables that follow all others. */
    default List<Table> appendices() {
        return List.of();
    }

    List<Figure> figures();

    /** Draws so many points of the search from the uncertainty of the estimates. */
    List<double[]> sample(int count, Consumer<String> warn);

    /** A point of the search, and moves from it that are independent and each of one standard error. */
    record Axes(double[] centre, List<double[]> moves) {}

    /** Those of a deterministic model's point estimate, for the delta method; otherwise none. */
    default Axes axes() {
        return new Axes(new double[0], List.of());
    }
}
