package org.eyam.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.error.InputException;

/** Named columns of numbers at strictly rising times, with NaN for a missing value. Immutable. */
public final class Data {
    private final String source;
    private final double[] times;
    private final Map<String, double[]> columns;

    private Data(String source, double[] times, Map<String, double[]> columns) {
        this.source = source;
        this.times = times;
        this.columns = columns;
    }

    /** Data at these times, so far without columns. */
    public static Data at(double... times) {
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || i > 0 && times[i] <= times[i - 1]) {
                throw new InputException("the times of data must be numbers that rise; time " + (i + 1) + " is not");
            }
        }
        return new Data("the data", times.clone(), Map.of());
    }

    /** With one more column, which has a value for each time. */
    public Data with(String column, double... values) {
        if (values.length != times.length) {
            throw new InputException(
                    "`" + column + "` has " + values.length + " values for " + times.length + " times");
        }
        Map<String, double[]> more = new LinkedHashMap<>(columns);
        more.put(column, values.clone());
        return new Data(source, times, more);
    }

    /** The file's name, for messages. */
    public String source() {
        return source;
    }

    public double[] times() {
        return times.clone();
    }

    /** The names of the columns, in the file's order. */
    public List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** Whether {@link #column} finds this name. */
    public boolean has(String name) {
        return columns.containsKey(name);
    }

    /** The column that feeds a model's name. */
    public double[] column(String name) {
        double[] values = columns.get(name);
        if (values == null) {
            throw new InputException(source + " has no column `" + name + "`; it has " + String.join(", ", names()));
        }
        return values.clone();
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return List.of();
    }
}
