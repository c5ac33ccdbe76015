package org.eyam.internal.language;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.WeakHashMap;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.data.Columns;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.Reading;
import org.eyam.internal.data.TableReader;

/**
 * A model's text with the tables and series as they were read, from which another machine gets the same model, with the same
 * places in its messages, and opens no file.
 *
 * @param id the same for each copy of one {@link ParsedModel}
 * @param origins for a text that was translated from SBML
 * @param settings those that it was expanded with
 */
public record PortableModel(
        UUID id,
        String name,
        String text,
        List<Place> origins,
        Map<String, Double> settings,
        Map<String, Inputs> series,
        Map<String, Matrix> matrices)
        implements TableReader {
    private static final int MOST_OPENED = 4;
    private static final Map<ParsedModel, UUID> IDS = new WeakHashMap<>();
    private static final Map<UUID, ParsedModel> OPENED = new LinkedHashMap<>(MOST_OPENED, 0.75f, true);

    /** The columns of one file of series. */
    public record Inputs(double[] times, Map<String, double[]> columns) {
        static Inputs of(Columns file) {
            Map<String, double[]> columns = new LinkedHashMap<>();
            for (String name : file.names()) {
                try {
                    columns.put(name, file.column(name));
                } catch (InputException unreadable) {
                    // The model would have been refused if it used this column.
                }
            }
            return new Inputs(file.times(), columns);
        }
    }

    public static PortableModel of(ParsedModel model) {
        UUID id;
        synchronized (IDS) {
            id = IDS.computeIfAbsent(model, key -> UUID.randomUUID());
        }
        Source source = part(model, "source");
        Tables tables = part(model, "tables");
        Map<String, Double> settings = part(model, "settings");
        Map<String, Columns> files = part(tables, "series");
        Map<String, Matrix> matrices = part(tables, "matrices");
        Map<String, Inputs> series = new HashMap<>();
        files.forEach((file, columns) -> series.put(file, Inputs.of(columns)));
        return new PortableModel(
                id, source.name, source.text, List.copyOf(source.origins), settings, series, Map.copyOf(matrices));
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T part(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return (T) field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** The model. The last few are kept, so that all the tasks in one JVM share its compiled code. */
    public ParsedModel open() {
        synchronized (OPENED) {
            ParsedModel model = OPENED.computeIfAbsent(id, key -> parse());
            if (OPENED.size() > MOST_OPENED) {
                OPENED.remove(OPENED.keySet().iterator().next());
            }
            return model;
        }
    }

    private ParsedModel parse() {
        Tables tables = new Tables(
                file -> {
                    throw new IllegalStateException("`" + file + "` did not travel with its model");
                },
                this);
        ParsedModel plain = parse(new Source(name, text, origins), tables);
        return settings.isEmpty() ? plain : plain.expandedWith(settings);
    }

    private static ParsedModel parse(Source source, Tables tables) {
        try {
            var parse = ParsedModel.class.getDeclaredMethod("parse", Source.class, Tables.class);
            parse.setAccessible(true);
            return (ParsedModel) parse.invoke(null, source, tables);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("parse", e);
        }
    }

    @Override
    public Columns data(Opener folder, String file, Reading options) {
        Inputs inputs = Objects.requireNonNull(series.get(file), file);
        Columns.Builder columns = Columns.builder(file, inputs.times());
        inputs.columns().forEach(columns::column);
        return columns.build();
    }

    @Override
    public Matrix matrix(Opener folder, String file) {
        return Objects.requireNonNull(matrices.get(file), file);
    }
}
