package org.eyam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.DataAccess;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.language.SbmlService;
import org.eyam.internal.language.expand.CalendarChoice;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * A model, with any values that have been set. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Model sir = Model.load("sir").with("beta", 0.8).with("gamma", "1/7");
 * Model decay = Model.parse("""
 *         state X = 100
 *         X -> @ 0.1 * X
 *         """);
 * }</pre>
 *
 * <p>Whatever is wrong with a text, a file or a name is an {@link InputException}.
 */
public final class Model {
    private final Origin origin;
    private final ParsedModel parsed;
    private final Scenario scenario;
    private final Map<String, Double> settings;
    private final ModelChanges changes;

    /** Where a model came from: {@code directory} is null unless its folder is on disk, and likewise {@code file}. */
    private record Origin(
            String name,
            Folder folder,
            @Nullable Path directory,
            @Nullable Path file) {
        static Origin of(Path file, Folder folder) {
            String name = String.valueOf(file.getFileName());
            String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
            return new Origin(stem, new BuiltIns(folder), file.toAbsolutePath().resolveSibling(""), file);
        }
    }

    private Model(
            Origin origin, ParsedModel parsed, Scenario scenario, Map<String, Double> settings, ModelChanges changes) {
        this.origin = origin;
        this.parsed = parsed;
        this.scenario = scenario;
        this.settings = settings;
        this.changes = changes;
    }

    private static Model read(String text, String source, Origin origin) {
        if (ModelFiles.isXml(text, origin.file())) {
            SbmlService.Translation translation = SbmlService.find().read(text, source);
            ParsedModel parsed = ParsedModel.parse(translation, source, origin.folder());
            return new Model(origin, parsed, parsed.scenario(), Map.of(), ModelChanges.NONE);
        }
        ParsedModel parsed = ParsedModel.parse(text, source, origin.folder());
        return new Model(origin, parsed, parsed.scenario(), Map.of(), ModelChanges.NONE);
    }

    /** Reads the file of this name if there is one, and otherwise the built-in model. */
    public static Model load(String nameOrPath) {
        Path file = ModelFiles.path(nameOrPath);
        if (BuiltIns.NAMES.contains(nameOrPath) && !Files.isRegularFile(file)) {
            return read(BuiltIns.text(nameOrPath), nameOrPath, new Origin(nameOrPath, new BuiltIns(null), null, null));
        }
        return load(file);
    }

    /** Reads a model file, in the model language or in SBML. The files that it names are found from its folder. */
    public static Model load(Path file) {
        Folder beside = Folder.of(file.toAbsolutePath().resolveSibling(""));
        return read(ModelFiles.text(file), file.toString(), Origin.of(file, beside));
    }

    /** Reads a model's text. The files that it names are found from the working directory. */
    public static Model parse(String text) {
        Path directory = Path.of("").toAbsolutePath();
        return read(text, "model", new Origin("model", new BuiltIns(Folder.of(directory)), directory, null));
    }

    /**
     * Reads a model's text, which can reach no files but those of a folder and the built-in data.
     *
     * @param name what messages and reports call it
     */
    public static Model parse(String text, String name, Folder folder) {
        return read(text, name, new Origin(name, new BuiltIns(folder), null, null));
    }

    /**
     * Reads a text in the model language as if it were in a file, which need not exist. The files that it names are read
     * through the folder, and {@link #files} and {@link #textAt} take them to be found from that file.
     */
    public static Model parse(String text, Path file, Folder folder) {
        ParsedModel parsed = ParsedModel.parse(text, String.valueOf(file.getFileName()), new BuiltIns(folder));
        return new Model(Origin.of(file, folder), parsed, parsed.scenario(), Map.of(), ModelChanges.NONE);
    }

    /** The name of each built-in model, with one line about it. */
    public static Map<String, String> builtIns() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        for (String name : BuiltIns.NAMES) {
            descriptions.put(name, BuiltIns.description(name));
        }
        return Collections.unmodifiableMap(descriptions);
    }

    /** A built-in model's name, or the file's without its extension. */
    public String name() {
        return origin.name();
    }

    /** The text, with the values and the calendar that have been set written into it. For SBML it is the translation. */
    public String text() {
        return changes.writtenInto(parsed, parsed.textWith(settings), origin.directory());
    }

    /** The {@link #text} to save as this file: the files that it names are found from there. */
    public String textAt(Path file) {
        return changes.writtenInto(
                parsed,
                RelativePaths.text(parsed.textWith(settings), origin.directory(), file),
                file.toAbsolutePath().resolveSibling(""));
    }

    /** The same, with a {@code data} line that names another file. */
    public String textAt(Path file, Path data) {
        ModelChanges.DataFile own = changes.data();
        boolean same = own != null && data.toAbsolutePath().equals(own.file());
        return (same ? this : changed(changes.with(new ModelChanges.DataFile(data, statedCalendar())))).textAt(file);
    }

    /**
     * With a parameter or an initial value set, such as {@code beta} or {@code S[child]}. What depends on it follows,
     * the size of a dimension too. The value may lie outside the parameter's range.
     */
    public Model with(String name, double value) {
        return with(new ModelChanges.Setting(parsed.settable(name), null, value));
    }

    private Model with(ModelChanges.Setting setting) {
        String known = setting.name();
        String expression = setting.expression();
        if (expression != null && parsed.calendar() == null && ParsedModel.mentionsDate(expression)) {
            // Data may yet bring a calendar.
            return changed(changes.with(setting));
        }
        double value = expression == null
                ? setting.value()
                : parsed.constant(expression, "the value of " + known).evaluate(scenario.parameters());
        Scenario changed = scenario.with(known, value);
        Map<String, Double> all = new LinkedHashMap<>(settings);
        all.put(known, value);
        if (parsed.structural().contains(known)) {
            ParsedModel expanded = parsed.expandedWith(all);
            return new Model(origin, expanded, expanded.scenario(), all, changes.with(setting));
        }
        return new Model(origin, parsed, changed, all, changes.with(setting));
    }

    /** With a value given as text, such as {@code 1/7}, {@code 2 * gamma} or {@code 2020-03-09}, which is worked out now. */
    public Model with(String name, String expression) {
        String text = Dates.looksIso(expression.strip()) ? '"' + expression.strip() + '"' : expression;
        return with(new ModelChanges.Setting(parsed.settable(name), text, Double.NaN));
    }

    /** With time 0 at the beginning of this day, whatever the text or the data would make it. */
    public Model withStart(LocalDate date) {
        return withCalendar(ReadingOption.START, date.toString());
    }

    /** With dates counted in this unit. The model's own numbers are not rescaled. */
    public Model withUnit(DataOptions.Unit unit) {
        return withCalendar(ReadingOption.UNIT, unit.name().toLowerCase(Locale.ROOT));
    }

    private Model withCalendar(ReadingOption option, String value) {
        ModelChanges more = changes.pinning(ReadingOptions.NONE.with(option, "", value));
        return withSettingsReapplied(parsed.withCalendar(more.calendar()), more);
    }

    /**
     * On the calendar that a job with these data uses. Jobs do this by themselves; it serves to turn a date into a {@link
     * #time} beforehand.
     */
    public Model withCalendarOf(Data data) {
        DataCalendar placed = DataCalendar.of(parsed, scenario, changes, DataAccess.columns(data));
        return placed.model() == parsed
                ? changed(placed.changes())
                : withSettingsReapplied(placed.model(), placed.changes());
    }

    /**
     * With the file that some data came from, and their options, as its {@code data} line. Other data leave it as it is.
     *
     * @param used how many of their rows the line is to keep
     */
    Model withDataLine(Data data, int used) {
        DataTable columns = DataAccess.columns(data);
        DataTable.Origin from = columns.origin();
        RowTimes rows = columns.rows();
        ReadingOptions reading = columns.reading();
        if (used < rows.size()) {
            double last = rows.dated() && rows.periods() instanceof RowTimes.Named
                    ? Math.max(rows.keys()[used - 1], rows.closes()[used - 1] - Dates.DAY)
                    : rows.keys()[used - 1];
            reading = reading.overruledBy(ReadingOptions.NONE.with(
                    ReadingOption.TO, "", rows.dated() ? Dates.text(last) : Numbers.exact(last)));
        }
        ModelChanges.DataFile own = changes.dataFile(parsed);
        if (from == null || from.file() == null && (own == null || own.reading().equals(reading))) {
            return this;
        }
        return changed(changes.with(new ModelChanges.DataFile(from.file(), reading)));
    }

    private Model changed(ModelChanges more) {
        return new Model(origin, parsed, scenario, settings, more);
    }

    /** Sets the same values in another reading of the text. */
    private Model withSettingsReapplied(ParsedModel other, ModelChanges all) {
        Model model = new Model(origin, other, other.scenario(), Map.of(), all.withSettings(List.of()));
        for (ModelChanges.Setting setting : all.settings()) {
            model = model.with(setting);
        }
        return model;
    }

    /**
     * The time at which a day begins.
     *
     * @throws InputException if the model has no calendar
     */
    public double time(LocalDate date) {
        return requireCalendar().time(Dates.of(date));
    }

    /** The date of a time; empty if the model has no calendar. */
    public Optional<LocalDateTime> date(double time) {
        Calendar calendar = parsed.calendar();
        return calendar == null || !calendar.reaches(time)
                ? Optional.empty()
                : Optional.of(Dates.dateTime(calendar.date(time)));
    }

    Calendar requireCalendar() {
        Calendar calendar = parsed.calendar();
        if (calendar == null) {
            throw new InputException(parsed.firstDate(), CalendarChoice.NO_CALENDAR);
        }
        return calendar;
    }

    /** A parameter's value, or a state's initial value. */
    public double value(String name) {
        return scenario.value(parsed.settable(name));
    }

    /** The names of the parameters, in the order of the text, an array's elements one by one. */
    public List<String> parameters() {
        return List.copyOf(scenario.names()).subList(0, scenario.parameters().length);
    }

    /** The names of the states, in the order of the text, an array's elements one by one. */
    public List<String> states() {
        return List.copyOf(scenario.names())
                .subList(scenario.parameters().length, scenario.names().size());
    }

    /** The names of the scenarios, in the order of the text. */
    public List<String> scenarios() {
        return parsed.scenarios.names();
    }

    Set<String> setNames() {
        return settings.keySet();
    }

    /** Whether the text has a {@code data} line. */
    public boolean hasData() {
        return changes.dataFile(parsed) != null;
    }

    private ReadingOptions statedCalendar() {
        return parsed.statedCalendar().overruledBy(changes.calendar());
    }

    /** Reads the file that the {@code data} line names, with the line's options as far as these do not overrule them. A model
     * that has only {@code observe at} lines needs no file, and gives data without rows. */
    public Data data(DataOptions options) {
        ModelChanges.DataFile own = changes.dataFile(parsed);
        if (own == null
                && parsed.model().needsNoDataFile()
                && DataAccess.reading(options)
                        .aboutTheCalendar(false)
                        .settings()
                        .isEmpty()) {
            return Data.at();
        }
        if (own == null) {
            throw new InputException(
                    "`" + name()
                            + "` has no data of its own; give a file with `--data`, or add a line such as `data \"cases.csv\"`");
        }
        ReadingOptions reading = own.reading().overruledBy(statedCalendar()).overruledBy(DataAccess.reading(options));
        Path file = own.file();
        if (file != null) {
            return Data.read(file, DataAccess.options(reading, DataOptions.class));
        }
        DataTable read = TableReader.find()
                .data(
                        origin.folder()::open,
                        Objects.requireNonNull(parsed.model().data()),
                        reading);
        return DataAccess.data(
                read.toBuilder().origin(new DataTable.Origin(null)).build(), Data.class);
    }

    /**
     * These options, with the start and the unit that the model states unless they give their own. Another file that is read
     * with them has its bins and its bounds on the model's calendar.
     */
    public DataOptions onCalendar(DataOptions options) {
        return DataAccess.options(statedCalendar().overruledBy(DataAccess.reading(options)), DataOptions.class);
    }

    /** The model's own file and those that it names, as far as they are on disk. No output should replace one. */
    public List<Path> files() {
        Set<Path> files = new LinkedHashSet<>();
        Path own = origin.file();
        if (own != null) {
            files.add(own.toAbsolutePath());
        }
        Path directory = origin.directory();
        if (directory != null) {
            for (String name : parsed.files()) {
                files.add(directory.resolve(ModelFiles.path(name)));
            }
        }
        return List.copyOf(files);
    }

    /**
     * What the model holds, in the tables {@code states}, {@code parameters}, {@code transitions},
     * {@code observations} and {@code scenarios} (the last four if it has any), with warnings of what is probably not meant.
     */
    public Report check() {
        Place date = parsed.calendar() == null ? parsed.firstDate() : null;
        ReportBuilder report = ModelContents.describe(
                        date == null ? scenario() : scenario, parsed.scenarios.written(), report("check"))
                .warnings(parsed.warnings());
        return (date == null ? report : report.warning(date + ": " + CalendarChoice.NO_CALENDAR)).build();
    }

    /** The values are judged here and not as each is set, since they may make sense only together. */
    Scenario scenario() {
        if (parsed.calendar() == null && (parsed.firstDate() != null || changes.areDated())) {
            requireCalendar();
        }
        if (!settings.isEmpty()) {
            parsed.check(scenario);
        }
        return scenario;
    }

    ParsedModel parsed() {
        return parsed;
    }

    /** Starts the report of a job on this model. */
    ReportBuilder report(String job) {
        Calendar calendar = parsed.calendar();
        ReportBuilder report = new ReportBuilder(name() + ": " + job)
                .modelText(text())
                .calendar(calendar)
                .warnings(parsed.fileWarnings())
                .warnings(changes.warnings());
        if (calendar != null && !parsed.calendarFile().isEmpty()) {
            report.note(
                    "Calendar",
                    "Time is in " + calendar.describe() + ", the first row of " + parsed.calendarFile()
                            + "; --start and --unit overrule that.");
        }
        return report;
    }

    /** The text with the values that have been set, and nothing else changed. */
    String textWithValues() {
        return parsed.textWith(settings);
    }
}
