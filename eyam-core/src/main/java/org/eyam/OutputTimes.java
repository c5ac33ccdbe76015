package org.eyam;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;

/**
 * The rows that a user asked for, with NaN or an empty list for what was left to the model.
 *
 * @param untilIsDate whether {@code until} is still a date, which {@link #on} turns into a time
 * @param onCalendar whether the user has stated a calendar, on which default rows should fall on whole days or other units
 */
record OutputTimes(
        double until, double every, double[] listed, boolean untilIsDate, boolean listedAreDates, boolean onCalendar) {
    static final OutputTimes DEFAULT = new OutputTimes(Double.NaN, Double.NaN, new double[0], false, false, false);

    OutputTimes withUntil(LocalDate date) {
        return new OutputTimes(Dates.of(date), every, listed, true, listedAreDates, onCalendar);
    }

    OutputTimes withDates(List<LocalDate> dates) {
        for (int i = 1; i < dates.size(); i++) {
            if (!dates.get(i).isAfter(dates.get(i - 1))) {
                throw new InputException(
                        "--times must rise, but " + dates.get(i) + " does not; list each date once, in order");
            }
        }
        return new OutputTimes(
                until,
                every,
                withTimes(dates.stream().mapToDouble(Dates::of).toArray()).listed,
                untilIsDate,
                true,
                onCalendar);
    }

    /** With its dates as times of a model. */
    OutputTimes on(Model model) {
        return new OutputTimes(
                untilIsDate ? model.requireCalendar().time(until) : until,
                every,
                listedAreDates
                        ? Arrays.stream(listed)
                                .map(model.requireCalendar()::time)
                                .toArray()
                        : listed,
                false,
                false,
                model.parsed().calendar() != null
                        && model.parsed().calendarFile().isEmpty());
    }

    OutputTimes withUntil(double time) {
        if (!Double.isFinite(time)) {
            throw new InputException("--until must be a finite number");
        }
        return new OutputTimes(time, every, listed, false, listedAreDates, onCalendar);
    }

    OutputTimes withEvery(double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new InputException("--every must be a positive number, not " + Numbers.brief(step));
        }
        return new OutputTimes(until, step, listed, untilIsDate, listedAreDates, onCalendar);
    }

    OutputTimes withTimes(double... times) {
        if (times.length == 0) {
            throw new InputException("--times needs at least one time");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || i > 0 && times[i] <= times[i - 1]) {
                throw new InputException("--times must be finite and rise, but " + Numbers.brief(times[i])
                        + " does not; list each time once, in order");
            }
        }
        return new OutputTimes(until, every, times.clone(), untilIsDate, false, onCalendar);
    }

    boolean isDefault() {
        return Double.isNaN(until) && Double.isNaN(every) && listed.length == 0;
    }

    /** The end that the user or the model gives, or NaN if neither does. */
    double end(Scenario scenario) {
        if (listed.length > 0) {
            return listed[listed.length - 1];
        }
        return Double.isNaN(until) ? scenario.endTime() : until;
    }

    /** The times of the rows. */
    double[] resolve(Scenario scenario) {
        double start = scenario.startTime();
        double end = end(scenario);
        if (listed.length > 0 && !(Double.isNaN(until) && Double.isNaN(every))) {
            throw new InputException("--times gives all the rows, so leave out --until and --every");
        }
        if (Double.isNaN(end)) {
            throw new InputException(
                    "the model does not say when to end; add a line such as `time 0 .. 100`, or give --until");
        }
        double first = listed.length > 0 ? listed[0] : end;
        if (!(first >= start)) {
            throw new InputException("time " + Numbers.brief(first) + " is before the model starts, at "
                    + Numbers.brief(start) + "; ask for a later one, or change the model's `time` line");
        }
        if (listed.length > 0) {
            return listed.clone();
        }
        return TimeGrid.every(start, end, Double.isNaN(every) ? usualStep(end - start) : every);
    }

    /**
     * The times of rows that show a {@code count}, with a warning of windows that the user may not expect.
     *
     * @param step that of a chain in discrete time, of which default rows are a multiple; else NaN
     */
    double[] resolveForCounts(Scenario scenario, double step, ReportBuilder report) {
        double[] rows = resolve(scenario);
        if (listed.length > 0 || rows.length < 2) {
            return rows;
        }
        double window = every;
        if (Double.isNaN(every)) {
            window = usualStep(end(scenario) - scenario.startTime());
            window = Double.isNaN(step) ? window : TimeGrid.at(0, step, Math.ceil(window / step - 1e-9));
            rows = withEvery(window).resolve(scenario);
            report.warning("a `count` is the number since the row before, and these rows are " + Numbers.brief(window)
                    + " apart; choose the window with --every, as in --every 1");
        }
        double last = rows[rows.length - 1] - rows[rows.length - 2];
        if (last < window * (1 - 1e-6)) {
            report.warning("the last row's `count` covers only " + Numbers.brief(last) + " of the "
                    + Numbers.brief(window) + " that the others do; end on a whole window with --until");
        }
        return rows;
    }

    private double usualStep(double span) {
        return onCalendar && span >= 30 ? Math.max(1, TimeGrid.roundStep(span)) : TimeGrid.roundStep(span);
    }
}
