package org.eyam;

import java.util.Objects;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.language.print.TableFile;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Numbers;

/** A model on the calendar that it shares with some data, and with warnings of whatever had to be guessed for that. */
record DataCalendar(ParsedModel model, ModelChanges changes) {
    static DataCalendar of(ParsedModel parsed, Scenario scenario, ModelChanges changes, DataTable columns) {
        RowTimes rows = columns.rows();
        ReadingOptions read = columns.reading().aboutTheCalendar(true);
        ReadingOptions said = parsed.statedCalendar().overruledBy(read).overruledBy(changes.calendar());
        boolean stated = said.get(ReadingOption.START).isPresent();
        boolean dataLead = rows.calendar() != null
                && (!stated || said.get(ReadingOption.START).equals(read.get(ReadingOption.START)));
        Calendar lead = dataLead ? rows.calendar() : parsed.calendar();
        ModelChanges more = lead == null ? changes : changes.pinning(ReadingOptions.NONE);
        ParsedModel placed = lead == null
                ? parsed
                : parsed.on(
                        new Calendar(lead.origin(), said.unit(), lead.monthEnds()),
                        stated ? "" : dataLead ? columns.source() : parsed.calendarFile());
        if (rows.calendar() == null
                && rows.size() > 0
                && !stated
                && !placed.datedInput().isEmpty()) {
            more = more.warning(columns.source() + " has no dates, so its time 0 was taken to be "
                    + Dates.text(Objects.requireNonNull(lead).origin()) + ", the first row of " + placed.calendarFile()
                    + "; say when it is with --start");
        }
        more = withUnusedOptions(parsed, more, columns);
        double first = rows.size() == 0 ? Double.NaN : rows.keys()[0];
        if (rows.years() && parsed.model().time() == null) {
            placed = placed.withSpan(first, rows.keys()[rows.size() - 1]);
            more = more.warning("the times of " + columns.source()
                    + " look like years, and the model has no `time` line, so it starts at " + Numbers.brief(first)
                    + "; add a line such as `time " + Numbers.brief(first) + " .. "
                    + Numbers.brief(rows.keys()[rows.size() - 1]) + "` to say when");
        } else if (rows.years() && first > scenario.endTime()) {
            more = more.warning("the times of " + columns.source()
                    + " look like years, but the model's `time` line runs from " + Numbers.brief(scenario.startTime())
                    + " to " + Numbers.brief(scenario.endTime()) + "; write that in years too");
        }
        return new DataCalendar(placed, more);
    }

    private static ModelChanges withUnusedOptions(ParsedModel parsed, ModelChanges changes, DataTable columns) {
        TableFile line = parsed.data();
        DataTable.Origin from = columns.origin();
        String own = line == null ? "" : TableFile.options(line.reading().aboutTheCalendar(false));
        if (!own.isEmpty()
                && from != null
                && from.file() != null
                && columns.reading().aboutTheCalendar(false).settings().isEmpty()) {
            return changes.warning("the options of the `data` line (" + own.substring(2)
                    + ") are for its own file, and were not applied to " + columns.source()
                    + "; give them again if they hold for it");
        }
        return changes;
    }
}
