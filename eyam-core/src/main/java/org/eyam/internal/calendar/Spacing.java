package org.eyam.internal.calendar;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The step from one row of a table to the next: a fixed length, or so many months of the calendar.
 *
 * @param length in the rows' own terms, which are seconds for dates; for months, on average
 * @param months 0 for a fixed length
 * @param regular whether most rows are this far apart
 */
public record Spacing(double length, int months, boolean monthEnds, boolean regular) {
    public static Spacing of(double length) {
        return new Spacing(length, 0, false, true);
    }

    public static Spacing ofMonths(int months, boolean monthEnds) {
        return new Spacing(months * Calendar.Unit.MONTH.seconds(), months, monthEnds, true);
    }

    /** The length of a period between two dates. */
    public static Spacing between(double from, double to) {
        return Objects.requireNonNull(usual(new double[] {from, to}, true)).asRegular();
    }

    /** The median gap between rising times or dates, or null if there is no gap. */
    public static @Nullable Spacing usual(double[] keys, boolean dated) {
        double[] gaps = IntStream.range(1, keys.length)
                .mapToDouble(k -> keys[k] - keys[k - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        if (gaps.length == 0) {
            return null;
        }
        double median = Double.parseDouble(Numbers.rounded(gaps[(gaps.length - 1) / 2], 12));
        if (dated && median >= 28 * Dates.DAY) {
            int day = Dates.day(keys[0]).getDayOfMonth();
            boolean ends = Arrays.stream(keys).allMatch(Dates::isMonthEnd);
            if (ends || Arrays.stream(keys).allMatch(key -> Dates.day(key).getDayOfMonth() == day)) {
                return ofMonths((int) Math.round(median / Calendar.Unit.MONTH.seconds()), ends);
            }
        }
        long alike = Arrays.stream(gaps)
                .filter(gap -> Math.abs(gap - median) <= 1e-3 * median)
                .count();
        return new Spacing(median, 0, false, alike > 1 && 2 * alike > gaps.length);
    }

    private Spacing asRegular() {
        return new Spacing(length, months, monthEnds, true);
    }

    /** So many steps on from a time or a date, or back if negative. */
    public double after(double key, int steps) {
        if (months > 0) {
            return Dates.plusMonths(key, (long) months * steps, monthEnds);
        }
        double sum = key + steps * length;
        // In decimals, so that a step of 0.1 back from 0.3 meets a row at 0.2.
        return sum == Math.rint(sum)
                ? sum
                : BigDecimal.valueOf(key)
                        .add(BigDecimal.valueOf(length).multiply(BigDecimal.valueOf(steps)))
                        .doubleValue();
    }

    /** As an axis says it: "per week", or "per 0.5". */
    public String per(boolean dated, @Nullable Calendar calendar) {
        if (months > 0) {
            return months == 1
                    ? "per month"
                    : months == 3 ? "per quarter" : months == 12 ? "per year" : "per " + months + " months";
        }
        if (!dated && calendar == null) {
            return length == 1 ? "per unit of time" : "per " + Numbers.brief(length);
        }
        Calendar.Unit unit = dated || calendar == null ? Calendar.Unit.DAY : calendar.unit();
        double units = dated ? length / Dates.DAY : length;
        return units == 1
                ? "per " + unit
                : unit == Calendar.Unit.DAY && units == 7
                        ? "per week"
                        : "per " + Numbers.brief(units) + " " + unit + "s";
    }
}
