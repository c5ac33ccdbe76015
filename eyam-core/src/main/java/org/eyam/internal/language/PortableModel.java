package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.WeakHashMap;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.language.expand.InputFiles;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.print.TableFile;
import org.jspecify.annotations.Nullable;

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
        @Nullable Calendar calendar,
        Map<TableFile, Inputs> series,
        Map<TableFile, Matrix> matrices)
        implements TableReader {
    private static final int MOST_OPENED = 4;
    private static final Map<ParsedModel, UUID> IDS = new WeakHashMap<>();
    private static final Map<UUID, ParsedModel> OPENED = new LinkedHashMap<>(MOST_OPENED, 0.75f, true);

    /** The columns of one file of series. */
    public record Inputs(double[] times, Map<String, double[]> columns) {
        static Inputs of(DataTable file) {
            Map<String, double[]> columns = new LinkedHashMap<>();
            List<String> names = new ArrayList<>(file.names());
            names.addAll(file.reading().columns().keySet());
            for (String name : names) {
                try {
                    columns.put(name, file.column(name).values());
                } catch (InputException unreadable) {
                    // The model would have been refused if it used this column.
                }
            }
            return new Inputs(file.rows().times(), columns);
        }
    }

    public static PortableModel of(ParsedModel model) {
        UUID id;
        synchronized (IDS) {
            id = IDS.computeIfAbsent(model, key -> UUID.randomUUID());
        }
        SourceText source = model.source;
        Map<TableFile, Inputs> series = new HashMap<>();
        model.tables.series.forEach((file, columns) -> series.put(file, Inputs.of(columns)));
        Map<TableFile, Matrix> matrices = Map.copyOf(model.tables.matrices);
        return new PortableModel(
                id,
                source.name,
                source.text,
                List.copyOf(source.origins),
                model.settings,
                model.calendar(),
                series,
                matrices);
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
        InputFiles tables = new InputFiles(
                file -> {
                    throw new IllegalStateException("`" + file + "` did not travel with its model");
                },
                this);
        ParsedModel plain = ParsedModel.parse(new SourceText(name, text, origins), tables, calendar);
        return settings.isEmpty() ? plain : plain.expandedWith(settings);
    }

    @Override
    public DataTable data(Opener folder, String file, ReadingOptions options) {
        Inputs inputs = Objects.requireNonNull(series.get(new TableFile(file, options)), file);
        DataTable.Builder columns = DataTable.builder(file, RowTimes.of(inputs.times()));
        inputs.columns().forEach((name, values) -> columns.column(name, DataColumn.of(values)));
        return columns.build();
    }

    @Override
    public Matrix matrix(Opener folder, String file, ReadingOptions options) {
        return Objects.requireNonNull(matrices.get(new TableFile(file, options)), file);
    }
}
