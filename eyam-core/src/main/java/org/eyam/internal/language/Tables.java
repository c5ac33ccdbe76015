package org.eyam.internal.language;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.data.Columns;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.Reading;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.model.Series;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the files that {@code table} and {@code series} name. */
final class Tables {
    final Set<String> files = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    private final Folder folder;
    final Map<String, Columns> series = new HashMap<>();
    final Map<String, Matrix> matrices = new HashMap<>();
    private @Nullable TableReader reader;

    /** Without a reader, the one on the class path is found if a file is needed. */
    Tables(Folder folder, @Nullable TableReader reader) {
        this.folder = folder;
        this.reader = reader;
    }

    /** The same reader and the files that it has read, for another expansion of the same text. */
    Tables copy() {
        Tables copy = new Tables(folder, reader);
        copy.series.putAll(series);
        copy.matrices.putAll(matrices);
        return copy;
    }

    static boolean isTable(Node node) {
        return node instanceof Node.Call call && call.name().equals("table");
    }

    /** Notes a file's name; one written on Windows works everywhere. */
    String file(Node node) {
        if (!(node instanceof Node.Text text) || text.text().isBlank()) {
            throw new Mistake(node.span(), "expected a file's name in quotes, such as \"contacts.csv\"");
        }
        String name = text.text().replace('\\', '/');
        files.add(name);
        return name;
    }

    private TableReader reader() {
        reader = reader == null ? TableReader.find() : reader;
        return reader;
    }

    /** An input; where it is stratified, an index variable may name the column. */
    Series series(Node node, Scope scope) {
        List<Node> args = node.parts();
        if (!(node instanceof Node.Call call) || !call.name().equals("series") || args.size() != 3) {
            throw new Mistake(
                    node.span(),
                    "an input is `series(\"FILE\", \"COLUMN\", step)`, or the same with `linear`; for a formula, use `let`");
        }
        String kind = Node.label(args.get(2));
        if (!kind.equals("step") && !kind.equals("linear")) {
            throw new Mistake(
                    args.get(2).span(),
                    "say how the series goes between its rows" + Spelling.hint(kind, List.of("step", "linear")));
        }
        String file = file(args.get(0));
        Scope bound = scope.find(Node.bareName(args.get(1)));
        String column = bound == null ? Node.label(args.get(1)) : bound.label();
        Columns data = series.get(file);
        try {
            data = data == null ? reader().data(folder::open, file, Reading.NONE) : data;
        } catch (InputException e) {
            throw new Mistake(args.get(0).span(), String.valueOf(e.getMessage()));
        }
        if (!data.has(column)) {
            throw new Mistake(
                    args.get(1).span(),
                    "`" + file + "` has no column `" + column + "`" + Spelling.hint(column, data.names()));
        }
        double[] values = data.column(column);
        series.put(file, data);
        warnings.addAll(data.warnings());
        double[] times = data.times();
        int size = 0;
        for (int row = 0; row < times.length; row++) {
            if (!Double.isNaN(values[row])) {
                times[size] = times[row];
                values[size++] = values[row];
            }
        }
        if (size == 0) {
            throw new Mistake(args.get(1).span(), "the column `" + column + "` of `" + file + "` has no values");
        }
        return new Series(file, column, Arrays.copyOf(times, size), Arrays.copyOf(values, size), kind.equals("linear"));
    }

    /** The elements of an array, the last dimension varying fastest. */
    double[] table(Node.Call call, List<Dim> dims) {
        List<Node> args = call.parts();
        if (dims.isEmpty() || dims.size() > 2 || args.size() > 3 - dims.size()) {
            throw new Mistake(
                    call.span(),
                    "a table fills an array of one or two dimensions, as in `C[age, age] = table(\"FILE\")` or"
                            + " `N[age] = table(\"FILE\", \"COLUMN\")`");
        }
        String file = file(args.get(0));
        Matrix matrix = matrices.get(file);
        try {
            matrix = matrix == null ? reader().matrix(folder::open, file) : matrix;
        } catch (InputException e) {
            throw new Mistake(args.get(0).span(), String.valueOf(e.getMessage()));
        }
        matrices.put(file, matrix);
        warnings.addAll(matrix.warnings());
        TableLayout layout = new TableLayout(matrix, call.span());
        if (dims.size() == 2) {
            return layout.matrix(dims.get(0), dims.get(1));
        }
        return args.size() == 2 ? layout.column(dims.get(0), Node.label(args.get(1))) : layout.vector(dims.get(0));
    }
}
