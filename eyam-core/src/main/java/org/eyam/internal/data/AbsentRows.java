package org.eyam.internal.data;

import org.eyam.internal.calendar.Dates;
import org.eyam.internal.calendar.Spacing;
import org.eyam.internal.text.Numbers;

/**
 * The gaps in a regular series. Files of daily counts often have no row for a day without any, and a step function would repeat
 * the day before.
 *
 * @param starts for each row, the time at which a gap after it begins, or NaN if none does
 * @param first the date or the time of the first gap, or empty if there is none
 */
public record AbsentRows(double[] starts, String first) {
    public static AbsentRows of(RowTimes rows) {
        double[] keys = rows.keys();
        double[] starts = new double[keys.length];
        Spacing spacing = rows.spacing();
        String first = "";
        for (int row = 0; row < keys.length; row++) {
            boolean gap = spacing != null
                    && spacing.regular()
                    && row + 1 < keys.length
                    && keys[row + 1] - keys[row] > 1.5 * spacing.length();
            starts[row] = Double.NaN;
            if (gap && spacing != null) {
                double key = spacing.after(keys[row], 1);
                starts[row] = rows.time(key);
                first = !first.isEmpty() ? first : rows.dated() ? Dates.text(key) : Numbers.brief(key);
            }
        }
        return new AbsentRows(starts, first);
    }
}
