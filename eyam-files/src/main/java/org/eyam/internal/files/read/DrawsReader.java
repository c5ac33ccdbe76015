package org.eyam.internal.files.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eyam.error.InputException;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.report.ReportTables;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads draws of parameters: the table {@code draws} of a fit's JSON, or a table with a named column for each parameter. */
public final class DrawsReader {
    private DrawsReader() {}

    public static Table read(Path file) {
        String name = file.toString();
        if (name.toLowerCase(Locale.ROOT).endsWith(".json")) {
            try (InputStream in = Files.newInputStream(file);
                    JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), in)) {
                return json(json, name);
            } catch (JacksonException e) {
                throw new InputException("`" + name
                        + "` is not whole JSON; write it again with `eyam fit --by posterior --out FILE.json`");
            } catch (IOException e) {
                throw new InputException("cannot read `" + name + "`: " + WholeFile.reason(e));
            }
        }
        Matrix matrix = TableReader.find().matrix(any -> withoutComments(file), name, ReadingOptions.NONE);
        if (matrix.columnLabels().isEmpty()) {
            throw new InputException(
                    "`" + name + "` has no names for its columns; add a first row with the parameters' names");
        }
        return ReportTables.computed(
                "draws",
                matrix.columnLabels(),
                matrix.cells().length,
                row -> ReportTables.row(
                        Arrays.stream(matrix.cells()[row]).boxed().toArray()));
    }

    /** Stan writes lines that begin with # before, among and after its rows. */
    private static InputStream withoutComments(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (in.read() != '#') {
                return Files.newInputStream(file);
            }
        }
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return new ByteArrayInputStream(lines.filter(line -> !line.startsWith("#"))
                    .collect(Collectors.joining("\n"))
                    .getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private static Table json(JsonParser json, String name) throws IOException {
        json.nextToken();
        if (!enter(json, "tables") || !enter(json, "draws") || json.currentToken() != JsonToken.START_ARRAY) {
            throw new InputException(
                    "`" + name + "` has no table `draws`; write one with `eyam fit --by posterior --out FILE.json`");
        }
        List<String> columns = List.of();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        while (json.nextToken() == JsonToken.START_OBJECT) {
            Map<String, Double> cells = new LinkedHashMap<>();
            for (String column = json.nextName(); column != null; column = json.nextName()) {
                cells.put(column, json.nextToken().isNumeric() ? json.getDoubleValue() : Double.NaN);
                json.skipChildren();
            }
            columns = rows.isEmpty() ? List.copyOf(cells.keySet()) : columns;
            rows.add(ReportTables.row(columns.stream().map(cells::get).toArray()));
        }
        return ReportTables.of("draws", columns, rows);
    }

    /** Moves from the start of an object to the value of one of its members, and says whether it has that. */
    private static boolean enter(JsonParser json, String member) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            return false;
        }
        for (String field = json.nextName(); field != null; field = json.nextName()) {
            json.nextToken();
            if (field.equals(member)) {
                return true;
            }
            json.skipChildren();
        }
        return false;
    }
}
