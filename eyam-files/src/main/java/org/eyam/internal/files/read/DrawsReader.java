package org.eyam.internal.files.read;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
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
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.disk.WholeFile;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.report.FittedDraws;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads draws of parameters: the table {@code draws} of a fit's JSON, or a table with a named column for each parameter. */
public final class DrawsReader {
    private DrawsReader() {}

    public static Table read(Path file) {
        return read(any -> Files.newInputStream(file), file.toString());
    }

    public static Table read(Folder folder, String name) {
        if (name.toLowerCase(Locale.ROOT).endsWith(".json")) {
            try (InputStream in = folder.open(name);
                    JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), in)) {
                return json(json, name);
            } catch (JacksonException e) {
                throw new InputException("`" + name
                        + "` is not whole JSON; write it again with `eyam fit --by posterior --out FILE.json`");
            } catch (IOException e) {
                throw new InputException("cannot read `" + name + "`: " + WholeFile.reason(e));
            }
        }
        Matrix matrix = TableReader.find().matrix(any -> withoutComments(folder.open(name)), name, ReadingOptions.NONE);
        if (matrix.columnLabels().isEmpty()) {
            throw new InputException(
                    "`" + name + "` has no names for its columns; add a first row with the parameters' names");
        }
        return table(matrix.columnLabels(), matrix.cells());
    }

    private static Table table(List<String> columns, double[][] rows) {
        return ReportTables.computed(
                "draws",
                columns,
                rows.length,
                row -> ReportTables.row(Arrays.stream(rows[row]).boxed().toArray()));
    }

    /** Stan writes lines that begin with # before, among and after its rows. */
    private static InputStream withoutComments(InputStream file) throws IOException {
        InputStream in = new BufferedInputStream(file);
        in.mark(1);
        boolean commented = in.read() == '#';
        in.reset();
        if (!commented) {
            return in;
        }
        try (BufferedReader text = new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1))) {
            return new ByteArrayInputStream(text.lines()
                    .filter(line -> !line.startsWith("#"))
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
        List<double[]> rows = new ArrayList<>();
        while (json.nextToken() == JsonToken.START_OBJECT) {
            Map<String, Double> cells = new LinkedHashMap<>();
            for (String column = json.nextName(); column != null; column = json.nextName()) {
                cells.put(column, json.nextToken().isNumeric() ? json.getDoubleValue() : Double.NaN);
                json.skipChildren();
            }
            columns = rows.isEmpty() ? List.copyOf(cells.keySet()) : columns;
            if (rows.size() >= TableLimits.ROWS || (rows.size() + 1L) * columns.size() > TableLimits.CELLS) {
                throw new InputException(
                        "the draws in `" + name + "` are past the limit of " + Numbers.count(TableLimits.ROWS)
                                + " rows or " + Numbers.count(TableLimits.CELLS) + " cells; fit with fewer --draws");
            }
            rows.add(columns.stream()
                    .mapToDouble(column -> cells.getOrDefault(column, Double.NaN))
                    .toArray());
        }
        return withCalendar(json, table(columns, rows.toArray(double[][]::new)));
    }

    /** A report ends with its member {@code run}, which names any calendar. */
    private static Table withCalendar(JsonParser json, Table draws) throws IOException {
        while (json.nextName() != null) {
            json.nextToken();
            json.skipChildren();
        }
        Map<String, String> run = new LinkedHashMap<>();
        if (find(json, "run") && json.currentToken() == JsonToken.START_OBJECT) {
            for (String field = json.nextName(); field != null; field = json.nextName()) {
                if (json.nextToken() == JsonToken.VALUE_STRING) {
                    run.put(field, json.getString());
                }
                json.skipChildren();
            }
        }
        String start = run.get("start");
        return start == null ? draws : new FittedDraws(draws, start, run.getOrDefault("unit", "day"));
    }

    /** Moves from the start of an object to the value of one of its members, and says whether it has that. */
    private static boolean enter(JsonParser json, String member) throws IOException {
        return json.currentToken() == JsonToken.START_OBJECT && find(json, member);
    }

    /** The same from within an object. */
    private static boolean find(JsonParser json, String member) throws IOException {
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
