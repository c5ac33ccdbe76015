package org.eyam.internal.language;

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
        Source source = model.source;
        Map<String, Inputs> series = new HashMap<>();
        model.tables.series.forEach((file, columns) -> series.put(file, Inputs.of(columns)));
        Map<String, Matrix> matrices = Map.copyOf(model.tables.matrices);
        return new PortableModel(
                id, source.name, source.text, List.copyOf(source.origins), model.settings, series, matrices);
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
        ParsedModel plain = ParsedModel.parse(new Source(name, text, origins), tables);
        return settings.isEmpty() ? plain : plain.expandedWith(settings);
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
