package org.eyam.cli.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.Sweep;
import org.eyam.cli.option.Option;
import org.eyam.error.InputException;
import org.eyam.internal.text.Numbers;

/**
 * What {@code --vary} says of one name: some values, or a range with their number.
 *
 * @param count 0 if the values are listed; otherwise they are the ends of the range
 */
public record GridAxis(String name, double[] values, int count, boolean logarithmic) {
    /** Dates are put on the model's calendar. */
    public static List<GridAxis> of(Option vary, Model model) {
        return vary.pairs().stream()
                .map(pair -> read(
                        vary,
                        pair.getKey(),
                        Pattern.compile("\\d{4}-\\d\\d-\\d\\d")
                                .matcher(pair.getValue())
                                .replaceAll(date -> Numbers.exact(model.time(vary.date(date.group()))))))
                .toList();
    }

    private static GridAxis read(Option vary, String name, String values) {
        ToDoubleFunction<String> number = text -> vary.number(text.strip());
        int dots = values.indexOf("..");
        if (dots < 0) {
            return new GridAxis(
                    name,
                    Arrays.stream(values.split(",", -1)).mapToDouble(number).toArray(),
                    0,
                    false);
        }
        String[] rest = values.substring(dots + 2).split(":", -1);
        boolean logarithmic = rest.length == 3 && rest[2].strip().equals("log");
        double count = rest.length == 2 || logarithmic ? number.applyAsDouble(rest[1]) : Double.NaN;
        if (count != Math.rint(count) || values.contains("...")) {
            throw new InputException("--vary takes a range with its number of values, as in " + name + "=0.1..1:10 or "
                    + name + "=0.01..1:5:log, not `" + values + "`");
        }
        return new GridAxis(
                name,
                Stream.of(values.substring(0, dots), rest[0])
                        .mapToDouble(number)
                        .toArray(),
                count == 0 ? -1 : (int) count,
                logarithmic);
    }

    public Sweep addTo(Sweep job) {
        if (count == 0) {
            return job.varyOver(name, values);
        }
        return logarithmic
                ? job.varyLogarithmically(name, values[0], values[1], Math.max(0, count))
                : job.vary(name, values[0], values[1], Math.max(0, count));
    }

    public Simulation addTo(Simulation job) {
        if (count == 0) {
            return job.vary(name, values);
        }
        if (count < 2 || count > 100 || logarithmic && !(values[0] * values[1] > 0)) {
            throw new InputException(
                    "a range of scenarios has from 2 to 100 values, and with :log its ends have one sign; list the values, as in "
                            + name + "=0.1,0.2");
        }
        // The names of the scenarios show the values, so those are rounded.
        return job.vary(
                name,
                IntStream.range(0, count)
                        .mapToDouble(k -> k / (count - 1.0))
                        .map(share -> logarithmic
                                ? values[0] * StrictMath.pow(values[1] / values[0], share)
                                : values[0] + (values[1] - values[0]) * share)
                        .map(value -> Double.isFinite(value)
                                ? new BigDecimal(value)
                                        .round(new MathContext(12))
                                        .doubleValue()
                                : value)
                        .toArray());
    }
}
