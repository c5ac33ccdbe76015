package org.eyam.internal.files.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.EOFException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.ZipException;
import org.eyam.error.InputException;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The rows of a text file. */
final class TextRows extends RowReader {
    private static final int SAMPLE = 1 << 16;

    private final char separator;
    private final Iterator<CsvRecord> records;
    private final boolean quotesFirstCells;
    private long line;

    /** @param trial whether the text is only the sample, which may end inside quotation marks */
    TextRows(TableSource source, Reader text, char separator, String sample, boolean trial) {
        super(source);
        this.separator = separator;
        quotesFirstCells = sample.lines().allMatch(each -> each.isEmpty() || each.startsWith("\""));
        boolean padded = separator != ' ' && (sample.contains(separator + " \"") || sample.contains("\" " + separator));
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(padded)
                .allowUnclosedQuote(trial)
                .skipEmptyLines(false)
                .maxBufferSize(TableLimits.LINE_CHARACTERS)
                .build(
                        CsvRecordHandler.builder()
                                .maxFields(TableLimits.LINE_CHARACTERS)
                                .maxFieldSize(TableLimits.LINE_CHARACTERS)
                                .maxRecordSize(TableLimits.LINE_CHARACTERS)
                                .build(),
                        padded ? text : new QuoteRepairReader(text, separator))
                .iterator();
    }

    static RowReader of(TableSource source, Reader reader) throws IOException {
        char[] start = new char[SAMPLE];
        int length = 0;
        for (int read = 0; read >= 0 && length < SAMPLE; read = reader.read(start, length, SAMPLE - length)) {
            length += read;
        }
        int skip = length > 0 && start[0] == '\uFEFF' ? 1 : 0;
        String sample = new String(start, skip, length - skip);
        FileKinds.refuseOtherText(source, sample);
        PushbackReader text = new PushbackReader(reader, SAMPLE);
        text.unread(start, skip, length - skip);
        char separator = sample.startsWith("sep=") && sample.length() > 4 && ",;\t|".indexOf(sample.charAt(4)) >= 0
                ? sample.charAt(4)
                : Separators.detect(source, sample, length == SAMPLE);
        source.notes.add("Cells are separated by " + Separators.name(separator) + ".");
        return new TextRows(source, text, separator, sample, false);
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public @Nullable Row read() throws IOException {
        CsvRecord record;
        try {
            if (!records.hasNext()) {
                return null;
            }
            record = records.next();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            if (e.getCause() instanceof ZipException || e.getCause() instanceof EOFException) {
                throw Archive.damaged(source);
            }
            throw source.error(
                    line + 1,
                    "a quotation mark (\") is out of place or never closed, or the row is past the limit of "
                            + Numbers.count(TableLimits.LINE_CHARACTERS) + " characters");
        }
        line = record.getStartingLineNumber();
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
            String cell = record.getField(i);
            warnOfSwallowedRows(cell, record.getFieldCount());
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        return Row.of(line, cells.toArray(new String[0]), null);
    }

    /** Two stray quotation marks make one cell of all the rows between them. */
    private void warnOfSwallowedRows(String cell, int width) {
        int marks = 0;
        for (int at = cell.indexOf('\n'); at >= 0; at = cell.indexOf(separator, at + 1)) {
            marks++;
        }
        if (marks >= Math.max(2, width)) {
            source.warn(source.name + ", row " + line + ": the quoted cell " + Headings.quote(cell)
                    + " runs over several lines; if those are rows, remove the stray quotation mark");
        }
    }

    @Override
    public boolean quotesFirstCells() {
        return quotesFirstCells;
    }
}
