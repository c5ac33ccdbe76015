package org.eyam.internal.files.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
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

    static Rows of(Source source, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Limits.WORKBOOK_BYTES + 1);
        if (bytes.length > Limits.WORKBOOK_BYTES) {
            throw tooLarge(source, Limits.megabytes(Limits.WORKBOOK_BYTES));
        }
        try {
            checkParts(source, bytes);
            ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
            Sheet sheet = choose(source, book);
            source.notes.add("The sheet is " + Headings.quote(sheet.getName()) + ".");
            return new SheetRows(source, sheet, book.isDate1904());
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(source);
        }
    }

    @Override
    @Nullable
    Row read() {
        try {
            return rows.hasNext() ? convert(rows.next()) : null;
        } catch (RuntimeException e) {
            throw damaged(source);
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

    /** Checks the sizes that the parts claim, and then that they keep to them. */
    private static void checkParts(Source source, byte[] bytes) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            if (zip.getEntry("xl/workbook.xml") == null) {
                throw FileKinds.refusal(
                        source,
                        zip.getEntry("content.xml") != null
                                ? "an OpenDocument (.ods) file"
                                : "a zip archive or a document, but not an xlsx workbook");
            }
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            double total = 0;
            for (ZipArchiveEntry part : parts) {
                total += (double) part.getSize();
                if (total > Limits.UNPACKED_BYTES) {
                    throw tooLarge(source, Limits.megabytes(Limits.UNPACKED_BYTES) + " when unpacked");
                }
                if (part.getSize() > Limits.PART_BYTES && !part.getName().contains("worksheets/")) {
                    throw tooLarge(source, Limits.megabytes(Limits.PART_BYTES) + " of texts or styles when unpacked");
                }
            }
            for (ZipArchiveEntry part : parts) {
                try (InputStream content = zip.getInputStream(part)) {
                    content.skipNBytes(part.getSize());
                    if (content.read() >= 0) {
                        throw damaged(source);
                    }
                }
            }
        }
    }

    private static InputException tooLarge(Source source, String limit) {
        return source.error("the workbook is past the limit of " + limit + "; save the sheet as CSV");
    }

    private static InputException damaged(Source source) {
        return source.error("the workbook is damaged or cut short; download it again, or save the sheet as CSV");
    }
}
