package org.eyam;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.language.print.StatementEditor;
import org.eyam.internal.language.print.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * The changes made to a model outside its text. They are kept so that they can be applied again on another calendar.
 *
 * @param calendar the start and the unit, as far as the user gave them
 * @param pinned whether the text must state the calendar, since it would not lead to the same one
 * @param data in place of the {@code data} line's
 * @param warnings of what was guessed on the way
 */
record ModelChanges(
        List<Setting> settings,
        ReadingOptions calendar,
        boolean pinned,
        @Nullable DataFile data,
        List<String> warnings) {
    static final ModelChanges NONE = new ModelChanges(List.of(), ReadingOptions.NONE, false, null, List.of());

    /** A value that was set: by an expression, or else by a number. */
    record Setting(String name, @Nullable String expression, double value) {}

    /** @param file null for the one that the {@code data} line names */
    record DataFile(@Nullable Path file, ReadingOptions reading) {}

    ModelChanges withSettings(List<Setting> others) {
        return new ModelChanges(List.copyOf(others), calendar, pinned, data, warnings);
    }

    ModelChanges with(Setting setting) {
        List<Setting> more = new ArrayList<>(settings);
        more.add(setting);
        return withSettings(more);
    }

    ModelChanges pinning(ReadingOptions more) {
        return new ModelChanges(settings, calendar.overruledBy(more), true, data, warnings);
    }

    ModelChanges with(DataFile other) {
        return new ModelChanges(settings, calendar, pinned, other, warnings);
    }

    ModelChanges warning(String text) {
        List<String> more = new ArrayList<>(warnings);
        more.add(text);
        return new ModelChanges(settings, calendar, pinned, data, List.copyOf(more));
    }

    /** Whether a value was set by a date. */
    boolean areDated() {
        return settings.stream()
                .map(Setting::expression)
                .anyMatch(text -> text != null && ParsedModel.mentionsDate(text));
    }

    /** The file that has been given, or else that of the model's {@code data} line, if it has one. */
    @Nullable
    DataFile dataFile(ParsedModel parsed) {
        TableFile line = parsed.data();
        return data != null ? data : line == null ? null : new DataFile(null, line.reading());
    }

    /**
     * A model's text with the calendar and the {@code data} line that these changes give it.
     *
     * @param folder from which a new data file is to be found
     */
    String writtenInto(ParsedModel parsed, String text, @Nullable Path folder) {
        Calendar calendar = pinned ? parsed.calendar() : null;
        DataFile data = dataFile(parsed);
        if (data != null
                && (this.data != null
                        || calendar != null
                                && !data.reading()
                                        .aboutTheCalendar(true)
                                        .settings()
                                        .isEmpty())) {
            Path file = data.file();
            String name = file != null
                    ? RelativePaths.name(folder, file)
                    : Objects.requireNonNull(StatementEditor.dataFile(text));
            ReadingOptions unit = data.reading().get(ReadingOption.UNIT).isEmpty()
                    ? ReadingOptions.NONE
                    : ReadingOptions.NONE.with(
                            ReadingOption.UNIT,
                            "",
                            (calendar != null ? calendar.unit() : data.reading().unit()).toString());
            text = StatementEditor.withData(
                    text,
                    new TableFile(
                            name,
                            calendar == null
                                    ? data.reading()
                                    : data.reading().aboutTheCalendar(false).overruledBy(unit)));
        }
        return calendar == null ? text : StatementEditor.withCalendar(text, calendar);
    }
}
