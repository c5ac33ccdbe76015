package org.eyam.internal.files.figure;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;

/** Chooses round values to mark on an axis, and writes them. */
final class Ticks {
    private static final int LONGEST_NAME = 22;

    /** @param exponent what stands raised after the label, or an empty text */
    record Tick(double share, String label, String exponent) {
        String text() {
            return label + exponent;
        }
    }

    private Ticks() {}

    /** No more than about so many ticks. */
    static List<Tick> of(AxisScale scale, int most) {
        double low = Math.min(scale.from(), scale.to());
        double high = Math.max(scale.from(), scale.to());
        if (!scale.logarithmic()) {
            return label(scale, even(low, high, most, scale.whole()));
        }
        if (high - low < 1) {
            return label(scale, even(Math.pow(10, low), Math.min(1e308, Math.pow(10, high)), most - 1, false));
        }
        List<BigDecimal> values = new ArrayList<>();
        if (high - low < Math.min(2.7, most / 2.5)) {
            for (int power = (int) Math.floor(low); power <= high; power++) {
                for (int factor : new int[] {1, 2, 5}) {
                    values.add(BigDecimal.valueOf(factor, -power));
                }
            }
        } else {
            for (BigDecimal power : even(low, high, most, true)) {
                values.add(BigDecimal.ONE.scaleByPowerOfTen(power.intValue()));
            }
        }
        return label(scale, values);
    }

    /** Whole days, Mondays, months or years, no more than about so many. */
    static List<Tick> dates(AxisScale scale, Calendar calendar, int most) {
        double from = calendar.date(scale.from());
        double to = calendar.date(scale.to());
        double least = (to - from) / Math.max(2, most) / Dates.DAY;
        List<Tick> ticks = new ArrayList<>();
        DateStep step = DateStep.atLeast(least);
        int year = Integer.MIN_VALUE;
        for (double date = step.first(from); date <= to + 1; date = step.next(date)) {
            LocalDateTime at = Dates.dateTime(date);
            if (shows(scale.share(calendar.time(date)))) {
                ticks.add(new Tick(scale.share(calendar.time(date)), step.label(at, at.getYear() != year), ""));
                year = at.getYear();
            }
        }
        return ticks;
    }

    /** The names at 0, 1, 2 and so on, thinned to no more than so many. */
    static List<Tick> named(AxisScale scale, List<String> names, int most) {
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i < names.size(); i += (names.size() + most - 1) / most) {
            if (shows(scale.share(i))) {
                ticks.add(new Tick(scale.share(i), Fonts.shorten(names.get(i), LONGEST_NAME), ""));
            }
        }
        return ticks;
    }

    /** The multiples of a round step. They are decimals, so that 0.1 + 0.2 is written 0.3. */
    private static List<BigDecimal> even(double low, double high, int most, boolean whole) {
        double least = Math.max((high - low) / Math.max(2, most), whole ? 1 : Double.MIN_NORMAL);
        int power = (int) Math.floor(Math.log10(least));
        double factor = least / Math.pow(10, power) - 1e-9;
        BigDecimal step = BigDecimal.valueOf(factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10, -power);
        List<BigDecimal> values = new ArrayList<>();
        long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
        for (long i = (long) Math.ceil(low / step.doubleValue() - 1e-9); i <= last; i++) {
            values.add(step.multiply(BigDecimal.valueOf(i)));
        }
        return values;
    }

    private static List<Tick> label(AxisScale scale, List<BigDecimal> candidates) {
        List<BigDecimal> values = candidates.stream()
                .filter(value -> shows(scale.share(value.doubleValue())))
                .map(BigDecimal::stripTrailingZeros)
                .toList();
        int decimals = 0;
        int digits = 0;
        double largest = 0;
        for (BigDecimal value : values) {
            decimals = Math.max(decimals, value.scale());
            digits = Math.max(digits, value.precision());
            largest = Math.max(largest, Math.abs(value.doubleValue()));
        }
        boolean powers = scale.logarithmic() && digits == 1
                ? largest > 1e5 || decimals > 4
                : largest >= 1e7 && (digits <= 4 || largest >= 1e13) || largest < 1e-3;
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value : values) {
            double share = scale.share(value.doubleValue());
            int places = scale.logarithmic() ? Math.max(0, value.scale()) : decimals;
            ticks.add(
                    powers
                            ? scientific(share, value, scale.logarithmic())
                            : new Tick(share, plain(value, places, largest >= 1e4), ""));
        }
        return ticks;
    }

    /** Thousands are marked only on an axis that passes 9999, which leaves years alone. */
    private static String plain(BigDecimal value, int decimals, boolean marked) {
        return String.format(Locale.ROOT, (marked ? "%,." : "%.") + decimals + "f", value)
                .replace('-', '−');
    }

    private static Tick scientific(double share, BigDecimal value, boolean bare) {
        if (value.signum() == 0) {
            return new Tick(share, "0", "");
        }
        int exponent = value.precision() - value.scale() - 1;
        String mantissa = value.scaleByPowerOfTen(-exponent).toPlainString().replace('-', '−');
        return new Tick(
                share,
                bare && mantissa.equals("1") ? "10" : mantissa + "×10",
                Integer.toString(exponent).replace('-', '−'));
    }

    private static boolean shows(double share) {
        return share >= -1e-9 && share <= 1 + 1e-9;
    }
}
