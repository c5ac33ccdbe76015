package org.eyam.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.data.DataAccess;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.data.TableReader;
import org.eyam.report.Report;

/**
 * Named columns of numbers at rising times, with NaN for a missing or censored value. A time repeats only with
 * {@link DataOptions#replicates}. Immutable: arrays are copied on the way
 * in and out.
 *
 * <pre>{@code
 * Data file = Data.read(Path.of("bulletin.csv"), DataOptions.none().where("region", "North"));
 * double[] cases = file.column("total cases");
 *
 * Data typed = Data.at(1, 2, 3).with("in_bed", 3, 8, 28);
 * }</pre>
 *
 * <p>Reading a file needs the module {@code eyam-files}. Whatever is wrong with one is an {@link InputException}.
 */
public final class Data {
    static {
        DataAccess.provide(new DataAccess.Provider() {
            @Override
            public DataTable columns(Object data) {
                return ((Data) data).columns;
            }

            @Override
            public ReadingOptions reading(Object options) {
                return ((DataOptions) options).reading();
            }

            @Override
            public Object data(DataTable columns) {
                return new Data(columns);
            }

            @Override
            public Object options(ReadingOptions reading) {
                return new DataOptions(reading);
            }
        });
    }

    private final DataTable columns;

    private Data(DataTable columns) {
        this.columns = columns;
    }

    /** Reads a text table or a workbook, packed or not, telling everything from the file itself. */
    public static Data read(Path file) {
        return read(file, DataOptions.none());
    }

    /** Reads a file, with what it does not say itself. */
    public static Data read(Path file, DataOptions options) {
        DataTable read =
                TableReader.find().data(name -> Files.newInputStream(file), file.toString(), options.reading());
        return new Data(read.toBuilder()
                .origin(new DataTable.Origin(file.toAbsolutePath()))
                .build());
    }

    /** Reads a file that a folder holds. */
    public static Data read(Folder folder, String name, DataOptions options) {
        return new Data(TableReader.find().data(folder::open, name, options.reading()));
    }

    /** Data at these rising times, so far without columns. */
    public static Data at(double... times) {
        return new Data(DataTable.builder("the data", RowTimes.of(times)).build());
    }

    /** With one more column, which has a value for each time. It replaces any of the same name. */
    public Data with(String column, double... values) {
        return new Data(columns.with(column, values));
    }

    /** The file's name, for messages. */
    public String source() {
        return columns.source();
    }

    /** The time of each row. */
    public double[] times() {
        return columns.rows().times();
    }

    /** The date of each time, at midnight where whole days are counted; empty if there are no dates. */
    public List<LocalDateTime> dates() {
        return columns.dates();
    }

    /** The names of the columns of numbers, in the file's order. */
    public List<String> columns() {
        return columns.names();
    }

    /** Whether some column, readable or not, answers to this name as in {@link #column}. */
    public boolean has(String name) {
        return columns.has(name);
    }

    /**
     * The column that feeds a model's name: the one that {@link DataOptions#column} chose, or else the one of that name,
     * regardless of case, spaces and underscores.
     *
     * @throws InputException if there is none, or if it holds a cell that cannot be read
     */
    public double[] column(String name) {
        return columns.column(name).values().clone();
    }

    /** What the user should know about how the file was read. */
    public List<String> warnings() {
        return columns.warnings();
    }

    /** How the file was read: the table {@code data}, a figure, and a warning for cells that cannot be read. */
    public Report report() {
        return columns.report();
    }
}
