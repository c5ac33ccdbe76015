package org.eyam.internal.files.format;

import java.io.IOException;
import java.io.Reader;

/** Makes valid CSV of a cell that only begins with a quoted word, as a title may: its closing mark moves to its end. */
final class QuoteRepairReader extends Reader {
    private static final int PIECE = 1 << 13;

    private enum State {
        START,
        PLAIN,
        QUOTED,
        /** After a mark in a quoted cell, which is held back. */
        MARK,
        /** After the quoted word. */
        REST
    }

    private final Reader text;
    private final char separator;
    private final char[] piece = new char[PIECE];
    private final char[] mended = new char[2 * PIECE];
    private State state = State.START;
    private int given;
    private int size;

    QuoteRepairReader(Reader text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    @Override
    public int read(char[] to, int from, int length) throws IOException {
        while (given == size) {
            given = 0;
            size = 0;
            int read = text.read(piece);
            for (int i = 0; i < read; i++) {
                take(piece[i]);
            }
            if (read < 0) {
                if (state != State.MARK && state != State.REST) {
                    return -1;
                }
                take('\n');
            }
        }
        int count = Math.min(length, size - given);
        System.arraycopy(mended, given, to, from, count);
        given += count;
        return count;
    }

    private void take(char c) {
        boolean mark = c == '"';
        boolean end = c == separator || c == '\n' || c == '\r';
        if (state == State.QUOTED) {
            if (mark) {
                state = State.MARK;
                return;
            }
        } else if (state == State.START || state == State.PLAIN) {
            state = end ? State.START : mark && state == State.START ? State.QUOTED : State.PLAIN;
        } else {
            if (mark || end) {
                mended[size++] = '"';
            }
            state = end ? State.START : mark && state == State.MARK ? State.QUOTED : State.REST;
        }
        mended[size++] = c;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
