package org.eyam.internal.files.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.eyam.internal.files.cell.TableSource;

/** Decodes UTF-8, and any byte that is not as Western European: a long file's first accent may come late. */
final class Utf8Reader extends Reader {
    static final String WESTERN = "windows-1252";
    private static final int SIZE = 8192;

    private final TableSource source;
    private final InputStream in;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(SIZE);
    private final CharBuffer chars = CharBuffer.allocate(SIZE).flip();
    private boolean warned;

    Utf8Reader(TableSource source, InputStream in) {
        this.source = source;
        this.in = in;
    }

    @Override
    public int read(char[] into, int from, int length) throws IOException {
        if (!chars.hasRemaining()) {
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, from, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    private void decode() throws IOException {
        bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
        boolean ended = bytes.hasRemaining();
        bytes.flip();
        chars.clear();
        for (CoderResult result = decoder.reset().decode(bytes, chars, ended);
                result.isError();
                result = decoder.decode(bytes, chars, ended)) {
            chars.put(new String(new byte[] {bytes.get()}, Charset.forName(WESTERN)));
            if (!warned) {
                warned = true;
                source.warn(source.name + " has letters that are not UTF-8, which were read as " + WESTERN
                        + "; if they look wrong, give --encoding");
            }
        }
        bytes.compact();
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
