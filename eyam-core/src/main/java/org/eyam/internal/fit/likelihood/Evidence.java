package org.eyam.internal.fit.likelihood;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.eyam.data.Data;
import org.eyam.error.ComputationException;
import org.eyam.internal.ensemble.Observed;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Op;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Data with the law of each column. A cell is a row's column, and has two arguments, which lie side by side. */
public final class Evidence {
    private final Observed observed;
    private final Data data;
    private final Law[] laws;

    /** How far below zero a solver's own error may leave what is truly zero. */
    private final double slack;

    public Evidence(Observed observed, Data data, Tolerance tolerance) {
        this.observed = observed;
        this.data = data;
        laws = new Law[observed.observations().size()];
        for (int i = 0; i < laws.length; i++) {
            laws[i] = Law.of(observed.observations().get(i).distribution());
        }
        double largest = 0;
        for (double value : observed.values()) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        slack = 100 * tolerance.absolute() + 10 * tolerance.relative() * largest;
    }

    public Observed observed() {
        return observed;
    }

    public Data data() {
        return data;
    }

    public double[] times() {
        return observed.times();
    }

    public double lastTime() {
        return times()[times().length - 1];
    }

    /** Cell by cell, NaN where there is no datum. */
    public double[] values() {
        return observed.values();
    }

    /** How many cells a row has. */
    public int width() {
        return laws.length;
    }

    public Law law(int cell) {
        return laws[cell % laws.length];
    }

    public Observation observation(int cell) {
        return observed.observations().get(cell % laws.length);
    }

    /** How many columns are observed without error. */
    public int exactColumns() {
        return Collections.frequency(Arrays.asList(laws), Law.EXACT);
    }

    /** Whether a column is made from counts of events, and so belongs to the rows' own windows. */
    public boolean hasWindows() {
        return Expr.sum(arguments()).uses(Op.COUNT);
    }

    public boolean hasDatum(int row) {
        for (int cell = row * width(); cell < (row + 1) * width(); cell++) {
            if (!Double.isNaN(values()[cell])) {
                return true;
            }
        }
        return false;
    }

    /** What a run must show: the arguments of one row. */
    public List<Expr> arguments() {
        List<Expr> arguments = new ArrayList<>();
        for (Observation observation : observed.observations()) {
            List<Expr> own = observation.distribution().args();
            arguments.add(own.get(0));
            arguments.add(own.size() > 1 ? own.get(1) : Expr.ZERO);
        }
        return arguments;
    }

    /** A datum that its law can never give, with the mend; or null if there is none. */
    public @Nullable String misfit() {
        for (int cell = 0; cell < values().length; cell++) {
            double y = values()[cell];
            String law = "`" + law(cell).name().toLowerCase(Locale.ROOT) + "`";
            if (law(cell).counts() && (y < 0 || y - Math.rint(y) != 0) && !Double.isNaN(y)) {
                return datum(cell) + ", but " + law + " gives whole numbers from 0; correct or empty that cell, or"
                        + " observe the column by `normal`";
            }
            if (law(cell) == Law.LOGNORMAL && y <= 0) {
                return datum(cell) + ", but " + law + " gives only positive numbers; empty that cell, or observe the"
                        + " column by `negbin` or `normal`";
            }
        }
        return null;
    }

    /** Whether all that is observed without error is whole, as a chain's counts are. */
    public boolean exactDataAreWhole() {
        for (int cell = 0; cell < values().length; cell++) {
            if (law(cell) == Law.EXACT && Math.abs(values()[cell] - Math.rint(values()[cell])) > 0) {
                return false;
            }
        }
        return true;
    }

    /** "in flu.csv, `in_bed` is 3 in the row for time 1". */
    public String datum(int cell) {
        return "in " + data.source() + ", `" + observation(cell).column() + "` is " + Numbers.exact(values()[cell])
                + " in " + row(cell / width());
    }

    /** "the row for time 1", with its date if it has one. */
    public String row(int row) {
        String time = "time " + Numbers.brief(times()[row]);
        return "the row for "
                + (data.dates().isEmpty() ? time : date(data.dates().get(row)) + " (" + time + ")");
    }

    /** Without the time of day if that is midnight. */
    public static String date(LocalDateTime moment) {
        return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment).toString();
    }

    /** Puts a row's arguments that only rounding has left out of their range back into it. */
    public void tidy(double[] arguments, int from) {
        for (int i = 0, at = from; i < laws.length; i++, at += 2) {
            if (laws[i].isPositive() && arguments[at] < 0 && arguments[at] >= -slack) {
                arguments[at] = 0;
            }
            double chance = Math.max(0, Math.min(1, arguments[at + 1]));
            if (laws[i] == Law.BINOMIAL && Math.abs(arguments[at + 1] - chance) < 1e-7) {
                arguments[at + 1] = chance;
            }
        }
    }

    /** Whether a law can take these arguments. */
    public boolean isSound(int cell, double a, double b) {
        return law(cell).fault(a, b) == null;
    }

    private void check(int cell, double a, double b, double time) {
        String fault = law(cell).fault(a, b);
        if (fault != null) {
            throw new ComputationException(
                    observation(cell).place(),
                    "at time " + Numbers.brief(time) + " the law of `"
                            + observation(cell).column() + "` has " + fault
                            + "; keep its arguments in range, as with max(0, ...)");
        }
    }

    /** The log-density of a row's data, given its tidy arguments, which begin at {@code from}. */
    public double logDensity(int row, double[] arguments, int from) {
        double sum = 0;
        for (int i = 0, cell = row * laws.length; i < laws.length; i++, cell++) {
            double y = values()[cell];
            if (!Double.isNaN(y)) {
                double a = arguments[from + 2 * i];
                double b = arguments[from + 2 * i + 1];
                check(i, a, b, times()[row]);
                sum += laws[i].logDensity(y, a, b);
            }
        }
        return sum;
    }
}
