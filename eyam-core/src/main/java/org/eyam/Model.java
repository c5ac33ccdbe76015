package org.eyam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.language.SbmlService;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.report.ReportBuilder;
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

    /** Where a model came from: {@code directory} is null unless its folder is on disk, and likewise {@code file}. */
    private record Origin(
            String name,
            Folder folder,
            @Nullable Path directory,
            @Nullable Path file) {}

    private Model(Origin origin, ParsedModel parsed, Scenario scenario, Map<String, Double> settings) {
        this.origin = origin;
        this.parsed = parsed;
        this.scenario = scenario;
        this.settings = settings;
    }

    private static Model read(String text, String source, Origin origin) {
        if (ModelFiles.isXml(text, origin.file())) {
            SbmlService.Translation translation = SbmlService.find().read(text, source);
            ParsedModel parsed = ParsedModel.parse(translation, source, origin.folder());
            return new Model(origin, parsed, parsed.scenario(), Map.of());
        }
        ParsedModel parsed = ParsedModel.parse(text, source, origin.folder());
        return new Model(origin, parsed, parsed.scenario(), Map.of());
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
        String text = ModelFiles.text(file);
        String name = String.valueOf(file.getFileName());
        Path directory = file.toAbsolutePath().resolveSibling("");
        String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
        return read(text, file.toString(), new Origin(stem, new BuiltIns(Folder.of(directory)), directory, file));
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

    /** The text, with the values that have been set written into it. For SBML it is the translation. */
    public String text() {
        return parsed.textWith(settings);
    }

    /** The {@link #text} to save as this file: the files that it names are found from there. */
    public String textAt(Path file) {
        return Relocation.text(text(), origin.directory(), file, null);
    }

    /** The same, with a {@code data} line that names another file. */
    public String textAt(Path file, Path data) {
        return Relocation.text(text(), origin.directory(), file, data);
    }

    /**
     * With a parameter or a starting size set, such as {@code beta} or {@code S[child]}. What depends on it follows,
     * the size of a dimension too. The value may lie outside the parameter's range.
     */
    public Model with(String name, double value) {
        String known = parsed.settable(name);
        Scenario changed = scenario.with(known, value);
        Map<String, Double> all = new LinkedHashMap<>(settings);
        all.put(known, value);
        if (parsed.structural().contains(known)) {
            ParsedModel expanded = parsed.expandedWith(all);
            return new Model(origin, expanded, expanded.scenario(), all);
        }
        return new Model(origin, parsed, changed, all);
    }

    /** With a value given as text, such as {@code 1/7} or {@code 2 * gamma}, which is worked out now. */
    public Model with(String name, String expression) {
        String known = parsed.settable(name);
        return with(known, parsed.constant(expression, "the value of " + known).evaluate(scenario.parameters()));
    }

    /** A parameter's value, or a state's starting size. */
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

    /** Whether the text has a {@code data} line. */
    public boolean hasData() {
        return parsed.model().data() != null;
    }

    /** Reads the file that the {@code data} line names. */
    public Data data(DataOptions options) {
        String file = parsed.model().data();
        if (file == null) {
            throw new InputException("`" + name() + "` has no data of its own; give a file with `--data`, or add a line"
                    + " such as `data \"cases.csv\"`");
        }
        return Data.read(origin.folder(), file, options);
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
     * What the model holds, in the tables {@code states}, {@code parameters}, {@code transitions} and
     * {@code observations} (the last three if it has any), with warnings of what is probably not meant.
     */
    public Report check() {
        return Contents.describe(scenario(), report("check"))
                .warnings(parsed.warnings())
                .build();
    }

    /** The values are judged here and not as each is set, since they may make sense only together. */
    Scenario scenario() {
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
        return new ReportBuilder(name() + ": " + job).modelText(text());
    }
}
