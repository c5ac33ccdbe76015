package org.eyam.internal.files.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.eyam.error.InputException;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook, with its date cells spelled as in ISO 8601. */
final class SheetRows extends Rows {
    private static final int LAST_SERIAL = 2_958_465;

    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final boolean from1904;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    @SuppressWarnings("StreamResourceLeak") // The workbook is an array of bytes.
    private SheetRows(Source source, Sheet sheet, boolean from1904) throws IOException {
        super(source);
        this.rows = sheet.openStream().iterator();
        this.from1904 = from1904;
    }

    /** @param bytes a workbook that has passed {@link WorkbookScreening} */
    static Rows of(Source source, byte[] bytes) {
        try {
            ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
            Sheet sheet = choose(source, book);
            source.notes.add("The sheet is " + Headings.quote(sheet.getName()) + ".");
            return new SheetRows(source, sheet, book.isDate1904());
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw WorkbookScreening.damaged(source);
        }
    }

    @Override
    @Nullable
    Row read() {
        try {
            return rows.hasNext() ? convert(rows.next()) : null;
        } catch (RuntimeException e) {
            throw WorkbookScreening.damaged(source);
        }
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
        String[] cells = new String[row.getCellCount()];
        BitSet stored = new BitSet();
        for (int i = 0; i < cells.length; i++) {
            var cell = row.getCell(i);
            if (cell == null) {
                cells[i] = "";
            } else if (cell.getValue() instanceof BigDecimal number) {
                double value = number.doubleValue();
                boolean date = value >= 1 && value <= LAST_SERIAL && isDateFormat(cell);
                cells[i] = date ? date(value) : number.toString();
                stored.set(i, !date);
            } else if (cell.getText().isEmpty() && cell.getType() == CellType.ERROR) {
                cells[i] = Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!");
            } else if (cell.getValue() == null && cell.getFormula() != null) {
                // A formula that was saved without its result is not an empty cell.
                cells[i] = "=" + cell.getFormula();
            } else {
                cells[i] = cell.getText();
            }
        }
        return Row.of(row.getRowNum(), cells, stored);
    }

    private String date(double serial) {
        // The 1900 system counts a 29 February 1900 that never was.
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
        String text =
                zero.atStartOfDay().plusSeconds(Math.round(serial * Moment.DAY)).toString();
        return text.endsWith("T00:00") ? text.substring(0, text.indexOf('T')) : text;
    }

    private boolean isDateFormat(org.dhatim.fastexcel.reader.Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id == 36 || id >= 50 && id <= 58) {
            return true;
        }
        return dateFormats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                format -> format.replaceAll("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].", "")
                        .matches("(?is)(?!standard)[^#?]*([dy]|mmm)[^#?]*"));
    }

    /** The sheet that --sheet names, or else the only one that looks like a table. */
    private static Sheet choose(Source source, ReadableWorkbook book) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        Optional<String> wanted = source.options.sheet();
        if (wanted.isPresent()) {
            int index = Headings.find(names, wanted.get());
            if (index < 0) {
                throw source.error(
                        "there is no sheet " + Headings.quote(wanted.get()) + "; it has " + Headings.list(names));
            }
            return sheets.get(index);
        }
        List<Sheet> best = new ArrayList<>();
        long most = -1;
        for (Sheet sheet : sheets) {
            if (sheets.size() > 1 && sheet.getVisibility() == SheetVisibility.VISIBLE) {
                List<Row> head = new SheetRows(source, sheet, false).head();
                long likeness = Math.min(
                                2, head.stream().filter(row -> row.values() > 0).count())
                        + (head.stream().anyMatch(row -> row.values() > 1) ? 2 : 0);
                if (likeness > most) {
                    best.clear();
                    most = likeness;
                }
                if (likeness == most) {
                    best.add(sheet);
                }
            }
        }
        if (best.size() > 1 && most > 0) {
            throw source.error("the sheets "
                    + Headings.list(best.stream().map(Sheet::getName).toList())
                    + " each hold a table; choose one with --sheet NAME, or save it as a file of its own");
        }
        return (best.isEmpty() ? sheets : best).get(0);
    }
}
