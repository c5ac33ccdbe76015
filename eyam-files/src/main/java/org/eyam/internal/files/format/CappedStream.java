package org.eyam.internal.files.format;

import java.io.IOException;
import java.io.InputStream;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;

/** Refuses a file past the size limit: at the first read where its size is known, and a pipe when it gets there. */
final class CappedStream extends InputStream {
    /** The size is at least this. */
    final long knownSize;

    private final TableSource source;
    private final InputStream in;
    private long count;

    CappedStream(TableSource source, InputStream in) {
        this.source = source;
        this.in = in;
        knownSize = knownSize(in);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int read = in.read(bytes, from, length);
        count += Math.max(read, 0);
        // Only after a read has worked: a folder cannot be read, but may claim a vast size.
        check(Math.max(count, knownSize));
        return read;
    }

    private static long knownSize(InputStream in) {
        try {
            return in.available();
        } catch (IOException pipesCannotSeek) {
            return 0;
        }
    }

    private void check(long size) {
        if (size > TableLimits.FILE_BYTES) {
            throw source.error("the file is past the limit of " + TableLimits.megabytes(TableLimits.FILE_BYTES)
                    + "; save only the rows that you need");
        }
    }
}
