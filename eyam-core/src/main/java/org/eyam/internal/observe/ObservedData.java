package org.eyam.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.OpenWindows;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A model's observations set against data. A run shows the {@link #centres} at the {@code times}, and each datum belongs to one
 * cell of its rows: a count to the end of its window, and anything else to its own time. The data lie row by row as in their
 * file, one for each observation. The datum of an {@code observe at} lies in the first row of its column, whatever its time.
 *
 * @param observations with their counts over their {@code windows}
 * @param values by datum, NaN where it is missing, censored or left out
 * @param compared the same, but NaN too where there is no centre to compare it with
 * @param limits by datum, what a censored one is below; empty if none is
 * @param cells by datum
 * @param partial the data whose cells do not count a whole window
 * @param rows the times of the file's rows, or null where the numbers alone have travelled
 * @param axes what an axis calls each column, with the window of a count
 * @param longPeriods for each column whose blanks accumulate, the regular length of its windows
 * @param notes what was left out that is too slight for a warning
 */
public record ObservedData(
        List<Observation> observations,
        List<OpenWindows> windows,
        double[] times,
        double[] values,
        double[] compared,
        double[] limits,
        int[] cells,
        BitSet partial,
        @Nullable RowTimes rows,
        List<String> axes,
        Map<Integer, Spacing> longPeriods,
        List<String> warnings,
        List<String> notes) {
    /**
     * Finds each observation's column. A model that observes nothing takes the columns named like its states as exact.
     *
     * @param data on the model's calendar
     * @param until data after this time are left out; NaN keeps all
     */
    public static ObservedData of(Scenario scenario, DataTable data, double until) {
        List<Observation> observations = observations(scenario.model(), data::has);
        if (observations.isEmpty()
                || data.rows().size() > 0 && observations.stream().allMatch(Observation::isSingle)) {
            throw new InputException(ObserveSuggestions.lines(scenario.model(), data));
        }
        observations.stream().filter(each -> !each.isSingle()).forEach(each -> requireColumn(each, data));
        ObservedData observed = new ObservedLayout(scenario, data, observations, until).observed();
        if (IntStream.range(0, observed.values.length).noneMatch(observed::has)) {
            throw noValue(data, observations);
        }
        return observed;
    }

    /** @param given whether the data have a column */
    public static List<Observation> observations(FlatModel model, Predicate<String> given) {
        if (!model.observations().stream().allMatch(Observation::isSingle)) {
            return model.observations();
        }
        List<Observation> implied = new ArrayList<>();
        for (Population population : model.populations()) {
            if (given.test(population.name())) {
                DistributionCall exact = DistributionCall.exact(population.size());
                implied.add(new Observation(
                        population.name(),
                        exact,
                        model.states().get(population.first()).place(),
                        null));
            }
        }
        implied.addAll(model.observations());
        return implied;
    }

    static InputException noValue(DataTable data, List<Observation> observations) {
        List<String> columns = observations.stream()
                .filter(each -> !each.isSingle())
                .map(Observation::column)
                .toList();
        return new InputException(
                columns.isEmpty()
                        ? "every `observe at` comes after --until; give a later time"
                        : data.source() + " has no value of " + String.join(" or ", columns)
                                + " at a time that the run covers; see how it is read with `eyam data`");
    }

    private static void requireColumn(Observation observation, DataTable data) {
        try {
            data.column(observation.column());
        } catch (InputException missing) {
            String message = String.valueOf(missing.getMessage());
            throw message.endsWith("=COLUMN")
                    ? new InputException(message + ObserveSuggestions.likeliest(observation, data))
                    : missing;
        }
    }

    /** With only the numbers that a squared error needs, which can be sent to a cluster. */
    public ObservedData bare() {
        return new ObservedData(
                List.of(), List.of(), times, values, compared, limits, cells, partial, null, List.of(), Map.of(),
                List.of(), List.of());
    }

    /** With each column's counts over these windows. */
    public ObservedData over(List<OpenWindows> open) {
        List<Observation> windowed = new ArrayList<>();
        for (Observation plain : observations) {
            windowed.add(plain.map(open.get(windowed.size())::applyTo));
        }
        return new ObservedData(
                windowed,
                open,
                times,
                values,
                compared,
                limits,
                cells,
                partial,
                rows,
                axes,
                longPeriods,
                warnings,
                notes);
    }

    /** With other observations in the place of these, or none for a journey to another machine. */
    public ObservedData with(List<Observation> others) {
        return new ObservedData(
                others,
                windows,
                times,
                values,
                compared,
                limits,
                cells,
                partial,
                rows,
                axes,
                longPeriods,
                warnings,
                notes);
    }

    /** The index here of a datum of some {@link #columns}. */
    public int datumOf(int[] columns, int datum) {
        return datum / columns.length * observations.size() + columns[datum % columns.length];
    }

    /** Some of the columns, with their observations rewritten. */
    public ObservedData columns(int[] columns, UnaryOperator<Expr> rewriting) {
        int[] data = IntStream.range(0, rowCount() * columns.length)
                .map(datum -> datumOf(columns, datum))
                .toArray();
        UnaryOperator<double[]> pick = all -> all.length == 0
                ? all
                : Arrays.stream(data).mapToDouble(datum -> all[datum]).toArray();
        BitSet unfinished = new BitSet();
        int[] places = new int[data.length];
        for (int datum = 0; datum < data.length; datum++) {
            unfinished.set(datum, partial.get(data[datum]));
            places[datum] = cells[data[datum]] / observations.size() * columns.length + datum % columns.length;
        }
        Map<Integer, Spacing> periods = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
            Spacing period = longPeriods.get(columns[i]);
            if (period != null) {
                periods.put(i, period);
            }
        }
        return new ObservedData(
                Arrays.stream(columns)
                        .mapToObj(i -> observations.get(i).map(rewriting))
                        .toList(),
                Arrays.stream(columns).mapToObj(windows::get).toList(),
                times,
                pick.apply(values),
                pick.apply(compared),
                pick.apply(limits),
                places,
                unfinished,
                rows,
                Arrays.stream(columns).mapToObj(axes::get).toList(),
                periods,
                warnings,
                notes);
    }

    public List<String> names() {
        return observations.stream().map(Observation::column).toList();
    }

    /** The centre of each column's distribution, which is compared with its data. */
    public List<Expr> centres() {
        return observations.stream()
                .map(observation -> observation.distribution().centre())
                .toList();
    }

    /** Whether a column is made from counts of events, and so belongs to a window. */
    public boolean isCounted(int column) {
        return observations.get(column).isCounted();
    }

    /** Whether there are counts whose windows follow their rows' times, as those of named weeks do. */
    public boolean countsAhead() {
        return fileRows().starting() && observations.stream().anyMatch(Observation::countsPeriods);
    }

    public RowTimes fileRows() {
        return Objects.requireNonNull(rows);
    }

    /** How many of the file's rows are used. */
    public int rowCount() {
        return values.length / observations.size();
    }

    /** The time that the file gives a datum. */
    public double timeOf(int datum) {
        Observation.Datum single = observations.get(datum % observations.size()).single();
        return single != null ? single.time() : fileRows().time(fileRows().keys()[datum / observations.size()]);
    }

    /** The data that a table lists: every cell of the file's rows, and each single observation once, in the order of time. */
    public int[] listed() {
        IntStream data = IntStream.range(0, values.length);
        if (observations.stream().noneMatch(Observation::isSingle)) {
            return data.toArray();
        }
        return data.filter(datum -> has(datum)
                        || !observations.get(datum % observations.size()).isSingle())
                .boxed()
                .sorted(Comparator.comparingDouble(this::timeOf))
                .mapToInt(datum -> datum)
                .toArray();
    }

    /** What a censored datum is below, or NaN. */
    public double limit(int datum) {
        return limits.length == 0 ? Double.NaN : limits[datum];
    }

    /** Whether a datum has a value, or a limit if it is censored. */
    public boolean has(int datum) {
        return !Double.isNaN(values[datum]) || !Double.isNaN(limit(datum));
    }

    /** The data of one column that a figure shows. */
    public int[] drawn(int column) {
        return IntStream.range(0, rowCount())
                .map(row -> row * observations.size() + column)
                .filter(datum -> !partial.get(datum))
                .toArray();
    }

    /** What a run's rows hold for each datum. */
    public double[] byDatum(double[] run) {
        return Arrays.stream(cells).mapToDouble(cell -> run[cell]).toArray();
    }

    public double[][] byDatum(double[][] statistics) {
        return Arrays.stream(cells).mapToObj(cell -> statistics[cell]).toArray(double[][]::new);
    }

    /** How many data have a squared error. */
    public int count() {
        int count = 0;
        for (double value : compared) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    /** The sum of squared errors of a run's rows. Censored data have no error. */
    public double sse(double[] run) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double error = run[cells[i]] - compared[i];
            sum += Double.isNaN(compared[i]) ? 0 : error * error;
        }
        return sum;
    }

    public double rmse(double[] run) {
        return Math.sqrt(sse(run) / count());
    }
}
