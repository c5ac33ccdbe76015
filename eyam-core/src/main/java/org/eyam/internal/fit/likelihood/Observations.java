package org.eyam.internal.fit.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.eyam.error.ComputationException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.distribution.Distributions;
import org.eyam.internal.distribution.Support;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Observation;
import org.eyam.internal.observe.ObservedData;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Data with the distribution of each column. A run's row holds the arguments of those distributions, column after column. An
 * array of arguments "by datum" has one such row for each row of the data.
 */
public final class Observations {
    private final ObservedData observed;
    private final String source;

    /** By row of a run, the data that have a value or a limit. */
    private final int[][] dataOfRow;

    private final Distribution[] distributions;

    /** By column, where its arguments begin in a row; and then the row's length. */
    private final int[] offsets;

    /** By datum, its {@link Distribution#datumTerm}. */
    private final double[] datumTerms;

    /** How far below zero a solver's own error may leave what is truly zero. */
    private final double slack;

    public Observations(ObservedData observed, String source, Tolerance tolerance) {
        this.observed = observed;
        this.source = source;
        int width = observed.observations().size();
        distributions = new Distribution[width];
        offsets = new int[width + 1];
        for (int i = 0; i < width; i++) {
            distributions[i] = observed.observations().get(i).distribution().family();
            offsets[i + 1] = offsets[i] + distributions[i].arity();
        }
        int[] sizes = new int[observed.times().length];
        int[] data = IntStream.range(0, observed.values().length)
                .filter(observed::has)
                .toArray();
        Arrays.stream(data).forEach(datum -> sizes[observed.cells()[datum] / width]++);
        dataOfRow = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        datumTerms = new double[observed.values().length];
        double largest = 0;
        for (int k = data.length - 1; k >= 0; k--) {
            int row = observed.cells()[data[k]] / width;
            dataOfRow[row][--sizes[row]] = data[k];
            double y = observed.values()[data[k]];
            datumTerms[data[k]] = distributions[data[k] % width].datumTerm(y);
            largest = Math.abs(y) > largest ? Math.abs(y) : largest;
        }
        slack = 100 * tolerance.absolute() + 10 * tolerance.relative() * largest;
    }

    public ObservedData observed() {
        return observed;
    }

    /** The file's name, for messages. */
    public String source() {
        return source;
    }

    /** The data that a run's row is compared with. */
    public int[] dataOf(int row) {
        return dataOfRow[row];
    }

    public double[] times() {
        return observed.times();
    }

    public double lastTime() {
        return times()[times().length - 1];
    }

    /** By datum, NaN where there is no value. */
    public double[] values() {
        return observed.values();
    }

    /** How many columns are observed. */
    public int width() {
        return distributions.length;
    }

    /** How many arguments a row holds. */
    public int argumentCount() {
        return offsets[distributions.length];
    }

    /** Where a datum's arguments begin in an array by datum; or a column's, in one row. */
    public int offset(int datum) {
        return datum / distributions.length * argumentCount() + offsets[datum % distributions.length];
    }

    /** Of a datum or a column. */
    public Distribution distribution(int datum) {
        return distributions[datum % distributions.length];
    }

    public Observation observation(int datum) {
        return observed.observations().get(datum % distributions.length);
    }

    /** Whether a datum or a column is observed without error. */
    public boolean isExact(int datum) {
        return distribution(datum) == Distributions.EXACT;
    }

    public int exactColumns() {
        return Collections.frequency(Arrays.asList(distributions), Distributions.EXACT);
    }

    /** Whether any column has a {@code logdensity}. */
    public boolean hasDensityOnly() {
        return Arrays.stream(distributions).anyMatch(Distribution::isDensityOnly);
    }

    /** Whether a column is made from counts of events, and so belongs to the rows' own windows. */
    public boolean hasWindows() {
        return Expr.sum(arguments()).uses(Operator.COUNT);
    }

    public boolean hasDatum(int row) {
        return dataOfRow[row].length > 0;
    }

    /** What a run must show: the arguments of one row. */
    public List<Expr> arguments() {
        List<Expr> arguments = new ArrayList<>();
        for (Observation observation : observed.observations()) {
            arguments.addAll(observation.distribution().args());
        }
        return arguments;
    }

    /** The message about a datum outside the support of its distribution, or null if there is none. */
    public @Nullable String unsupportedDatum() {
        for (int datum = 0; datum < values().length; datum++) {
            Support support = distribution(datum).support();
            if (distribution(datum).isDensityOnly() && !Double.isNaN(observed.limit(datum))) {
                return datum(datum)
                        + ", but a `logdensity` has no distribution function for a censored value; empty that cell, or observe the column by a named distribution";
            }
            if (!Double.isNaN(values()[datum]) && !support.contains(values()[datum])) {
                return datum(datum) + ", but `" + distribution(datum).name() + "` gives " + support.phrase
                        + "; correct or empty that cell, or observe the column by "
                        + (support == Support.POSITIVE
                                ? "`zero_inflated(p, " + distribution(datum).name() + "(...))`, `negbin` or `normal`"
                                : "`normal`");
            }
        }
        return null;
    }

    /** Whether all that is observed without error is whole, as the counts of a stochastic model are. */
    public boolean exactDataAreWhole() {
        for (int datum = 0; datum < values().length; datum++) {
            if (isExact(datum) && Math.abs(values()[datum] - Math.rint(values()[datum])) > 0) {
                return false;
            }
        }
        return true;
    }

    /** "in flu.csv, `in_bed` is 3 in the row for time 1". */
    public String datum(int datum) {
        if (observation(datum).isSingle()) {
            return "on line " + observation(datum).place().line() + " of the model, " + Numbers.exact(values()[datum])
                    + " is observed at time " + Numbers.brief(observed.timeOf(datum));
        }
        String value = Double.isNaN(values()[datum])
                ? DataColumn.censored(observed.limit(datum))
                : Numbers.exact(values()[datum]);
        return "in " + source + ", `" + observation(datum).column() + "` is " + value + " in "
                + rowAt(observed.timeOf(datum));
    }

    /** "the row for time 1", with its date if it has one. */
    public String row(int row) {
        return rowAt(hasDatum(row) ? observed.timeOf(dataOfRow[row][0]) : times()[row]);
    }

    private String rowAt(double time) {
        Calendar calendar = observed.fileRows().calendar();
        String plain = "time " + Numbers.brief(time);
        return "the row for " + (calendar == null ? plain : calendar.text(time) + " (" + plain + ")");
    }

    /** Clamps the arguments of a row that only numerical error has left outside their domains. */
    public void clamp(double[] arguments, int from) {
        int at = from;
        for (Distribution distribution : distributions) {
            for (int i = 0; i < distribution.arity(); i++, at++) {
                arguments[at] = distribution.argument(i).clamped(arguments[at], slack);
            }
        }
    }

    /** The log density of a row's data, given its {@link #clamp} arguments, which begin at {@code from}. */
    public double logDensity(int row, double[] arguments, int from) {
        double sum = 0;
        for (int datum : dataOfRow[row]) {
            sum += checkedLogDensity(datum, arguments, from + offsets[datum % distributions.length]);
        }
        return sum;
    }

    /** That of one datum, which fails if its distribution cannot take the arguments. */
    public double checkedLogDensity(int datum, double[] arguments, int at) {
        Distribution distribution = distribution(datum);
        String fault = distribution.fault(arguments, at);
        double value = fault == null ? logDensity(distribution, datum, arguments, at) : Double.NaN;
        if (!(value < Double.POSITIVE_INFINITY)) {
            throw new ComputationException(
                    observation(datum).place(),
                    "at time " + Numbers.brief(times()[observed.cells()[datum] / distributions.length])
                            + " the distribution of `" + observation(datum).column() + "` has "
                            + (fault != null
                                    ? fault + "; keep its arguments in range, as with max(0, ...)"
                                    : "a log density of " + value
                                            + "; look for the logarithm of a number that is not positive, or 0 times that of 0, and guard it with if(...)"));
        }
        return value;
    }

    /** The same, but NaN if it cannot. */
    public double logDensityOrNaN(int datum, double[] arguments, int at) {
        Distribution distribution = distribution(datum);
        return distribution.fault(arguments, at) == null ? logDensity(distribution, datum, arguments, at) : Double.NaN;
    }

    private double logDensity(Distribution distribution, int datum, double[] arguments, int at) {
        double y = values()[datum];
        return Double.isNaN(y)
                ? distribution.logBelow(observed.limit(datum), arguments, at)
                : distribution.logDensity(y, datumTerms[datum], arguments, at);
    }
}
