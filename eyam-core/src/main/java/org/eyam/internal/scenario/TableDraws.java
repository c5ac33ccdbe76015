package org.eyam.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.FittedDraws;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Table;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * Parameters taken from the rows of a table, such as a posterior's draws.
 *
 * @param columns the values of each name
 * @param ignored the table's columns that are none of the model's
 * @param calendar that of the fit that made them, as the options that give it, or empty
 */
public record TableDraws(List<String> names, double[][] columns, List<String> ignored, String calendar)
        implements ParameterDraws {
    /** What a sampler writes beside its draws. */
    private static final Pattern BOOKKEEPING = Pattern.compile("\\.?(chain|draw|iteration)_*|.*__");

    /** A name that the user has set keeps its value. */
    public static TableDraws of(Table table, Scenario scenario, Set<String> set, Set<String> structural) {
        Map<String, double[]> found = new LinkedHashMap<>();
        List<String> ignored = new ArrayList<>();
        double[][] all = columns(table);
        Map<String, String> names = DrawColumnNames.of(table.columns(), scenario.names());
        for (int i = 0; i < all.length; i++) {
            String column = table.columns().get(i);
            String name = names.get(column);
            if (name == null || set.contains(name) || structural.contains(name)) {
                ignored.add(column);
            } else if (found.put(name, finite(all[i], column)) != null) {
                throw new InputException("two columns of the draws stand for `" + name + "`; remove one");
            }
        }
        if (found.isEmpty() || table.size() == 0) {
            throw new InputException(
                    table.size() == 0
                            ? "the table of draws has no rows; give one with a row for each draw"
                            : "no column of the draws (" + Spelling.list(table.columns())
                                    + ") is a parameter that can vary; name the columns as the model names its parameters");
        }
        ignored.removeIf(BOOKKEEPING.asMatchPredicate());
        return new TableDraws(
                List.copyOf(found.keySet()),
                found.values().toArray(double[][]::new),
                List.copyOf(ignored),
                table instanceof FittedDraws fitted ? options(fitted.start(), fitted.unit()) : "");
    }

    private static String options(String start, String unit) {
        return "--start " + start + " --unit " + unit;
    }

    @Override
    public void checkCalendar(@Nullable Calendar own) {
        if (own != null
                && !calendar.isEmpty()
                && !calendar.equals(options(Dates.text(own.origin()), own.unit().toString()))) {
            throw new InputException(
                    "this job counts " + own.describe() + ", but the draws were fitted on another calendar; add "
                            + calendar + ", or give the draws as CSV to use them as they stand");
        }
    }

    /** In one pass, since a table may make its rows as they are read. */
    private static double[][] columns(Table table) {
        double[][] columns = new double[table.columns().size()][Math.toIntExact(table.size())];
        int row = 0;
        for (List<@Nullable Object> cells : table) {
            for (int i = 0; i < columns.length; i++) {
                columns[i][row] = cells.get(i) instanceof Number number ? number.doubleValue() : Double.NaN;
            }
            row++;
        }
        return columns;
    }

    private static double[] finite(double[] values, String column) {
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new InputException("draw " + (row + 1) + " has no finite value of `" + column
                        + "`; fill that cell, or remove its row");
            }
        }
        return values;
    }

    @Override
    public String describe() {
        return "Each run takes " + Spelling.list(names) + " from one of " + Numbers.count(columns[0].length) + " draws."
                + (ignored.isEmpty()
                        ? ""
                        : " Not used, since the model has no such parameter or it was set: " + Spelling.list(ignored)
                                + ".");
    }

    /** The runs stride through the rows, so that a few of them are spread over all the chains, and none repeats before all are used. */
    @Override
    public LongFunction<Scenario> of(Scenario scenario, long seed) {
        long size = columns[0].length;
        long stride = LongStream.iterate((long) (0.618 * (double) size), k -> k + 1)
                .filter(k -> ArithmeticUtils.gcd(k, size) == 1)
                .findFirst()
                .orElseThrow();
        return run -> {
            int row = (int) ((run - 1) % size * stride % size);
            return scenario.with(
                    names,
                    Arrays.stream(columns).mapToDouble(column -> column[row]).toArray());
        };
    }
}
