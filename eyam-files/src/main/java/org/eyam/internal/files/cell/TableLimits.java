package org.eyam.internal.files.cell;

import org.eyam.internal.text.Numbers;

/** The size limits of the table reader. */
public final class TableLimits {
    public static final int FILE_BYTES = 1_000_000_000;
    public static final int WORKBOOK_BYTES = 100_000_000;
    public static final int UNPACKED_BYTES = 1_000_000_000;

    /** For any part of a workbook but a sheet, since those are held in memory. */
    public static final int PART_BYTES = 100_000_000;

    public static final int SHEET_ROW_BYTES = 10_000_000;
    public static final int LINE_CHARACTERS = 1_000_000;
    public static final int COLUMNS = 10_000;
    public static final int ROWS = 5_000_000;
    public static final int CELLS = 30_000_000;

    private TableLimits() {}

    /** Refuses a table that has grown past the rows or cells that are kept. */
    public static void checkKept(TableSource source, long rows, int columns) {
        if (rows > ROWS || rows * columns > CELLS) {
            throw source.error("the table is past the limit of "
                    + (rows > ROWS ? Numbers.count(ROWS) + " rows" : Numbers.count(CELLS) + " cells")
                    + "; keep fewer rows with --where, or shorten the file");
        }
    }

    public static String megabytes(int bytes) {
        return Numbers.count(bytes / 1_000_000) + " MB";
    }

    public static void checkColumns(TableSource source, long row, long width) {
        if (width > COLUMNS) {
            throw source.error(row, "it is past the limit of " + Numbers.count(COLUMNS) + " columns");
        }
    }
}
