package org.eyam.internal.language.expand;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.DataColumn;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.InputKnots;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.expression.Series;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.language.print.TableFile;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the files that {@code table} and {@code series} name. */
public final class InputFiles {
    private static final List<ReadingOption> OF_MATRICES =
            List.of(ReadingOption.SHEET, ReadingOption.WHERE, ReadingOption.DECIMAL, ReadingOption.ENCODING);

    public final Set<String> files = new LinkedHashSet<>();
    public final Set<String> warnings = new LinkedHashSet<>();

    /** The files of the inputs, on the calendar. */
    public final Map<TableFile, DataTable> series = new HashMap<>();

    public final Map<TableFile, Matrix> matrices = new HashMap<>();

    /** The first input that has dates, or empty. */
    public String datedInput = "";

    private final Folder folder;
    private final Map<TableFile, DataTable> read = new HashMap<>();
    private @Nullable TableReader reader;

    /** Without a reader, the one on the class path is found if a file is needed. */
    public InputFiles(Folder folder, @Nullable TableReader reader) {
        this.folder = folder;
        this.reader = reader;
    }

    /** The same reader and the files that it has read, for another expansion of the same text. */
    public InputFiles copy() {
        InputFiles copy = new InputFiles(folder, reader);
        copy.read.putAll(read);
        copy.matrices.putAll(matrices);
        return copy;
    }

    public static boolean isTable(SyntaxNode node) {
        return node instanceof SyntaxNode.Call call && call.name().equals("table");
    }

    /** Notes a file's name; one written on Windows works everywhere. */
    String file(SyntaxNode node) {
        if (!(node instanceof SyntaxNode.Text text) || text.text().isBlank()) {
            throw new SourceError(node.span(), "expected a file's name in quotes, such as \"contacts.csv\"");
        }
        String name = text.text().replace('\\', '/');
        files.add(name);
        return name;
    }

    /** The options that follow a file's name. */
    static ReadingOptions reading(List<SyntaxNode> options) {
        ReadingOptions reading = ReadingOptions.NONE;
        List<String> known =
                Stream.of(ReadingOption.values()).map(ReadingOption::toString).toList();
        for (SyntaxNode node : options) {
            String name = node instanceof SyntaxNode.Option named ? named.name() : SyntaxNode.bareName(node);
            String value = node instanceof SyntaxNode.Option named ? named.value() : "true";
            if (!known.contains(name)) {
                throw new SourceError(
                        node.span(),
                        name.isEmpty()
                                ? "expected an option by its name, such as `sheet = \"Italy\"`"
                                : "`" + name + "` is no option for reading a file" + Spelling.hint(name, known));
            }
            ReadingOption option = ReadingOption.valueOf(name.toUpperCase(Locale.ROOT));
            if (!option.isFlag() && node.span().to() - node.span().from() == name.length()) {
                throw new SourceError(
                        node.span(),
                        "`" + name + "` needs a value, as in `" + name + " = "
                                + (option.choices().isEmpty()
                                        ? '"' + option.description().label() + '"'
                                        : option.choices().get(0))
                                + "`");
            }
            try {
                reading = reading.withTyped(option, value);
            } catch (InputException e) {
                throw new SourceError(
                        node.span(), String.valueOf(e.getMessage()).replace("`--", "`"));
            }
        }
        return reading;
    }

    private TableReader reader() {
        reader = reader == null ? TableReader.find() : reader;
        return reader;
    }

    private DataTable columns(TableFile file) {
        DataTable columns = read.get(file);
        if (columns == null) {
            columns = reader().data(folder::open, file.name(), file.reading());
            read.put(file, columns);
        }
        return columns;
    }

    /** The rows of a data file, if it can be read and has dates. A job that needs the file says what is wrong with it. */
    @Nullable
    RowTimes datedRows(SyntaxNode.Text file, ReadingOptions reading) {
        try {
            RowTimes rows = reader().data(folder::open, file.text().replace('\\', '/'), reading)
                    .rows();
            return rows.calendar() == null ? null : rows;
        } catch (InputException unreadable) {
            return null;
        }
    }

    /** The same for the arguments of a {@code series}. */
    @Nullable
    RowTimes datedRows(List<SyntaxNode> args) {
        try {
            RowTimes rows = args.size() < 3
                    ? null
                    : columns(new TableFile(file(args.get(0)), reading(args.subList(3, args.size()))))
                            .rows();
            return rows == null || rows.calendar() == null ? null : rows;
        } catch (InputException | SourceError reportedLater) {
            return null;
        }
    }

    /** An input; where it is stratified, an index variable may name the column, or its labels pick among those of a split. */
    Series series(SyntaxNode node, Scope scope, @Nullable Calendar calendar) {
        List<SyntaxNode> args = node.parts();
        if (!(node instanceof SyntaxNode.Call call) || !call.name().equals("series") || args.size() < 3) {
            throw new SourceError(
                    node.span(),
                    "an input is `series(\"FILE\", \"COLUMN\", step)`, or the same with `linear`; for a formula, use `let`");
        }
        String kind = SyntaxNode.label(args.get(2));
        if (!kind.equals("step") && !kind.equals("linear")) {
            throw new SourceError(
                    args.get(2).span(),
                    "say how the series goes between its rows" + Spelling.hint(kind, List.of("step", "linear")));
        }
        TableFile file = new TableFile(file(args.get(0)), reading(args.subList(3, args.size())));
        DataTable data = placed(file, calendar, args.get(0).span());
        Scope bound = scope.find(SyntaxNode.bareName(args.get(1)));
        String column = bound == null ? SyntaxNode.label(args.get(1)) : bound.label();
        column = data.has(column) || file.reading().all(ReadingOption.SPLIT).isEmpty()
                ? column
                : SymbolTable.element(column, scope.labels());
        if (!data.has(column)) {
            throw new SourceError(
                    args.get(1).span(),
                    "`" + file.name() + "` has no column `" + column + "`" + Spelling.hint(column, data.names()));
        }
        DataColumn own = data.column(column);
        for (int row = 0; row < data.rows().size(); row++) {
            if (!Double.isNaN(own.limit(row))) {
                throw new SourceError(
                        args.get(1).span(),
                        "an input needs values, but `" + file.name() + "` has " + DataColumn.censored(own.limit(row))
                                + " in `" + column + "`; pass over such cells with `missing = \""
                                + DataColumn.censored(own.limit(row)) + "\"`");
            }
        }
        boolean step = kind.equals("step");
        InputKnots knots = InputKnots.of(
                data.rows(), own, step, file.reading().get(ReadingOption.PERIOD).equals(Optional.of("ending")));
        if (step && data.rows().dated() && !knots.firstGap().isEmpty() && own.blank() == null) {
            warnings.add("`" + file.name() + "` has gaps, the first on " + knots.firstGap()
                    + ", through which the input holds its last value; add `blank = zero` to the `series` if a row that is"
                    + " absent means none, or `blank = missing` if this is right");
        }
        if (knots.times().length == 0) {
            throw new SourceError(
                    args.get(1).span(), "the column `" + column + "` of `" + file.name() + "` has no values");
        }
        return new Series(file.name(), column, TableFile.options(file.reading()), knots.times(), knots.values(), !step);
    }

    private DataTable placed(TableFile file, @Nullable Calendar calendar, Span at) {
        DataTable data = series.get(file);
        if (data != null) {
            return data;
        }
        if (file.reading().is(ReadingOption.REPLICATES)) {
            throw new SourceError(
                    at, "an input has one value at a time, so it takes no `replicates`; use `sum` or `where`");
        }
        try {
            data = columns(file);
            boolean counted = data.rows().calendar() == null
                    && file.reading().get(ReadingOption.UNIT).isPresent();
            if ((data.rows().years() || counted) && calendar != null) {
                // With a start, the reader gives dates to years, and to numbers in a unit of their own.
                data = columns(new TableFile(
                        file.name(), file.reading().with(ReadingOption.START, "", Dates.text(calendar.origin()))));
            }
        } catch (InputException e) {
            throw new SourceError(at, String.valueOf(e.getMessage()));
        }
        datedInput = datedInput.isEmpty() && data.rows().calendar() != null ? file.name() : datedInput;
        data = data.on(calendar);
        series.put(file, data);
        warnings.addAll(data.warnings());
        return data;
    }

    /** The elements of an array, the last dimension varying fastest. */
    double[] table(SyntaxNode.Call call, List<Dimension> dims) {
        List<SyntaxNode> args = call.parts().stream()
                .filter(arg -> !(arg instanceof SyntaxNode.Option))
                .toList();
        if (dims.isEmpty() || dims.size() > 2 || args.isEmpty() || args.size() > 3 - dims.size()) {
            throw new SourceError(
                    call.span(),
                    "a table fills an array of one or two dimensions, as in `C[age, age] = table(\"FILE\")` or"
                            + " `N[age] = table(\"FILE\", \"COLUMN\")`");
        }
        TableFile file = new TableFile(
                file(args.get(0)),
                reading(call.parts().stream()
                        .filter(SyntaxNode.Option.class::isInstance)
                        .toList()));
        for (ReadingOptions.Setting setting : file.reading().settings()) {
            if (!OF_MATRICES.contains(setting.option())) {
                throw new SourceError(
                        call.span(),
                        "`" + setting.option() + "` is for rows over time; a table takes "
                                + Spelling.list(OF_MATRICES.stream()
                                        .map(ReadingOption::toString)
                                        .toList()));
            }
        }
        Matrix matrix = matrices.get(file);
        try {
            matrix = matrix == null ? reader().matrix(folder::open, file.name(), file.reading()) : matrix;
        } catch (InputException e) {
            throw new SourceError(args.get(0).span(), String.valueOf(e.getMessage()));
        }
        matrices.put(file, matrix);
        warnings.addAll(matrix.warnings());
        TableLayout layout = new TableLayout(matrix, call.span());
        if (dims.size() == 2) {
            return layout.matrix(dims.get(0), dims.get(1));
        }
        return args.size() == 2
                ? layout.column(dims.get(0), SyntaxNode.label(args.get(1)))
                : layout.vector(dims.get(0));
    }
}
