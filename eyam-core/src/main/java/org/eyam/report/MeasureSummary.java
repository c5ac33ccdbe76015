package org.eyam.report;

/**
 * One measure, summarised over the runs in which it is defined. Immutable.
 *
 * <pre>{@code
 * Report runs = Simulation.of(Model.load("sir")).method(Method.SSA).runs(1000).measure("max(I)").run();
 * double meanPeak = runs.measure("max(I)").mean();
 * double highPeak = runs.measure("max(I)").quantile(0.975);
 * }</pre>
 */
public final class MeasureSummary {
    private final NamedRow row;

    MeasureSummary(NamedRow row) {
        this.row = row;
    }

    /** The mean, which for one run is the measure's value. */
    public double mean() {
        return row.number("mean");
    }

    /** The standard deviation, or NaN for one run. */
    public double sd() {
        return row.number("sd");
    }

    /** The Monte Carlo standard error of the mean, or NaN for one run. */
    public double se() {
        return row.number("se");
    }

    /** The quantile at 0.025, 0.25, 0.5, 0.75 or 0.975. Any other level is an {@link org.eyam.error.InputException}. */
    public double quantile(double level) {
        return row.number(Summary.quantileColumn(level));
    }

    /** The share of the runs in which the measure has a value. */
    public double defined() {
        return row.number("defined");
    }

    @Override
    public String toString() {
        return row.toString();
    }
}
