package org.eyam.internal.files.format;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** The rows of a file that are not empty, read once, with a look ahead at the first of them. */
public abstract class RowReader {
    private static final int HEAD_ROWS = 300;
    private static final int HEAD_CELLS = 300_000;
    private static final int SAMPLE_BYTES = 1 << 18;

    public final TableSource source;
    private final ArrayDeque<Row> ahead = new ArrayDeque<>();

    public RowReader(TableSource source) {
        this.source = source;
    }

    /** The rows of a text file or a workbook, packed or not, whichever its first bytes show it to be. */
    public static RowReader open(TableSource source, InputStream file) throws IOException {
        return open(source, file, false, true);
    }

    /**
     * @param unpacked whether it came out of an archive, and so may not be another
     * @param sheetWanted whether --sheet, if it is given, has yet to be used
     */
    private static RowReader open(TableSource source, InputStream file, boolean unpacked, boolean sheetWanted)
            throws IOException {
        CappedStream capped = new CappedStream(source, file);
        InputStream in = new BufferedInputStream(capped);
        in.mark(SAMPLE_BYTES);
        byte[] sample = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        if (FileKinds.isGzip(sample) && !unpacked) {
            return open(source, new GZIPInputStream(in), true, true);
        }
        if (FileKinds.isZip(sample)) {
            Archive archive = Archive.read(source, in, capped.knownSize);
            if (archive.has(XlsxWorkbook.MAIN_PART)) {
                return new XlsxWorkbook(source, archive).rows();
            }
            if (archive.has(OdsWorkbook.MAIN_PART)) {
                return new OdsWorkbook(source, archive).rows();
            }
            if (unpacked
                    || archive.has("[Content_Types].xml")
                    || archive.tables().isEmpty()) {
                throw FileKinds.refusal(source, "a document or an archive with no table in it");
            }
            return open(source, archive.open(member(source, archive.tables())), true, false);
        }
        if (sheetWanted && source.options.get(ReadingOption.SHEET).isPresent()) {
            throw source.error("--sheet is for workbooks and zip archives, and this is neither");
        }
        FileKinds.refuseBinary(source, sample);
        return TextRows.of(source, Encodings.reader(source, in, sample));
    }

    private static String member(TableSource source, List<String> files) {
        String wanted = source.options.get(ReadingOption.SHEET).orElse("");
        List<String> plain = files.stream()
                .map(name -> name.substring(name.lastIndexOf('/') + 1))
                .toList();
        int index =
                files.size() == 1 ? 0 : files.contains(wanted) ? files.indexOf(wanted) : Headings.find(plain, wanted);
        if (index < 0) {
            throw source.error("the archive holds " + Headings.list(files) + "; choose one with --sheet NAME");
        }
        source.notes.add("The file in the archive is " + Headings.quote(files.get(index)) + ".");
        return files.get(index);
    }

    /** Whether every line begins with a quotation mark, as R writes a table with row names. */
    public boolean quotesFirstCells() {
        return false;
    }

    /** The next row of the file, empty or not, or null at its end. */
    public abstract @Nullable Row read() throws IOException;

    /** What stands between the cells of a text file, or {@link Separators#NONE}. */
    public char separator() {
        return Separators.NONE;
    }

    public final @Nullable Row next() throws IOException {
        return ahead.isEmpty() ? nextFilled() : ahead.poll();
    }

    /** The coming rows, which {@link #next} will still give. */
    public final List<Row> head() throws IOException {
        long cells = 0;
        while (ahead.size() < HEAD_ROWS && cells < HEAD_CELLS) {
            Row row = nextFilled();
            if (row == null) {
                break;
            }
            ahead.add(row);
            cells += row.cells().length;
        }
        return new ArrayList<>(ahead);
    }

    private @Nullable Row nextFilled() throws IOException {
        for (Row row = read(); row != null; row = read()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            TableLimits.checkColumns(source, row.number(), row.width());
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }
}
