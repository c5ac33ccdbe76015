package org.eyam.internal.language.expand;

import java.util.List;
import java.util.Optional;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.jspecify.annotations.Nullable;

/** Finds a model's calendar: as its text states it, else from its data's first row, else from its earliest dated input. */
public final class CalendarChoice {
    /** The message for a date in a model that has no calendar. */
    public static final String NO_CALENDAR =
            "a date needs a calendar; add a line such as `calendar \"2020-02-24\"`, or give --start or dated data";

    private CalendarChoice() {}

    /**
     * @param calendar null if nothing gives one
     * @param takenFrom the file whose first row gave time 0, or empty if that was stated
     */
    public record Found(@Nullable Calendar calendar, String takenFrom) {}

    /** The options of the {@code data} line. Their mistakes are left to expansion, which reports them. */
    public static ReadingOptions dataOptions(Statements syntax) {
        try {
            return syntax.data.isEmpty()
                    ? ReadingOptions.NONE
                    : InputFiles.reading(syntax.data.get(0).options());
        } catch (SourceError reportedLater) {
            return ReadingOptions.NONE;
        }
    }

    /** What the text itself says of the start and the unit. */
    public static ReadingOptions stated(Statements syntax) {
        ReadingOptions stated = dataOptions(syntax).aboutTheCalendar(true);
        for (Statements.CalendarLine line : syntax.calendars) {
            stated = stated.overruledBy(reading(line));
        }
        return stated;
    }

    private static ReadingOptions reading(Statements.CalendarLine line) {
        ReadingOptions start =
                ReadingOptions.NONE.with(ReadingOption.START, "", line.start().text());
        return line.unit().isEmpty() ? start : start.with(ReadingOption.UNIT, "", line.unit());
    }

    /** Reports a second calendar, and a {@code data} line that contradicts the first. */
    static void check(Statements syntax, SourceText source) {
        if (syntax.calendars.isEmpty()) {
            return;
        }
        Span first = syntax.calendars.get(0).start().span();
        for (Statements.CalendarLine line : syntax.calendars.subList(1, syntax.calendars.size())) {
            source.reportTwice(line.start().span(), first, "the calendar is already given", "remove one");
        }
        for (ReadingOptions.Setting setting :
                dataOptions(syntax).aboutTheCalendar(true).settings()) {
            if (!reading(syntax.calendars.get(0))
                    .get(setting.option())
                    .orElse(setting.value())
                    .equals(setting.value())) {
                source.reportTwice(
                        syntax.data.get(0).file().span(),
                        first,
                        "the calendar has another " + setting.option(),
                        "remove one");
            }
        }
    }

    /** @param given what the user has said apart from the text */
    public static Found find(Statements syntax, InputFiles tables, ReadingOptions given) {
        ReadingOptions said = stated(syntax).overruledBy(given);
        Optional<String> start = said.get(ReadingOption.START);
        if (start.isPresent() && !Double.isNaN(Dates.parse(start.get()))) {
            return new Found(new Calendar(Dates.parse(start.get()), said.unit()), "");
        }
        if (!syntax.data.isEmpty()) {
            SyntaxNode.Text file = syntax.data.get(0).file();
            RowTimes rows = tables.datedRows(file, dataOptions(syntax).overruledBy(said));
            if (rows != null) {
                return new Found(rows.calendar(), start.isPresent() ? "" : file.text());
            }
        }
        Found earliest = new Found(null, "");
        for (Statements.Declaration declaration : syntax.declarations) {
            List<SyntaxNode> args = declaration.value().parts();
            RowTimes rows = declaration.role() == Statements.Role.INPUT ? tables.datedRows(args) : null;
            Calendar best = earliest.calendar();
            if (rows != null && (best == null || rows.date(0) < best.origin())) {
                earliest = new Found(new Calendar(rows.date(0), said.unit()), SyntaxNode.label(args.get(0)));
            }
        }
        return earliest;
    }
}
