package org.eyam.internal.files.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The rows of a file that are not empty, read once, with a look ahead at the first of them. */
abstract class Rows {
    private static final int HEAD_ROWS = 300;
    private static final int HEAD_CELLS = 300_000;
    private static final int SAMPLE_BYTES = 1 << 18;

    final Source source;
    private final ArrayDeque<Row> ahead = new ArrayDeque<>();

    Rows(Source source) {
        this.source = source;
    }

    /** The rows of a text file or a workbook, whichever its first bytes show it to be. */
    static Rows open(Source source, InputStream file) throws IOException {
        CappedStream capped = new CappedStream(source, file);
        InputStream in = new BufferedInputStream(capped);
        in.mark(SAMPLE_BYTES);
        byte[] sample = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        if (FileKinds.isZip(sample)) {
            return SheetRows.of(source, WorkbookScreening.read(source, in, capped.knownSize));
        }
        if (source.options.sheet().isPresent()) {
            throw source.error("--sheet is for xlsx workbooks, and this is not one");
        }
        FileKinds.refuseBinary(source, sample);
        return TextRows.of(source, Encodings.reader(source, in, sample));
    }

    /** The next row of the file, empty or not, or null at its end. */
    abstract @Nullable Row read() throws IOException;

    /** What stands between the cells of a text file, or {@link Separators#NONE}. */
    char separator() {
        return Separators.NONE;
    }

    final @Nullable Row next() throws IOException {
        return ahead.isEmpty() ? nextFilled() : ahead.poll();
    }

    /** The coming rows, which {@link #next} will still give. */
    final List<Row> head() throws IOException {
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
            if (row.width() > Limits.COLUMNS) {
                throw source.error(
                        row.number(), "it is past the limit of " + Numbers.count(Limits.COLUMNS) + " columns");
            }
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }
}
