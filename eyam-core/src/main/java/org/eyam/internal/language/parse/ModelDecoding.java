package org.eyam.internal.language.parse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.eyam.error.InputException;

/** Turns a model file's bytes into text, whichever editor saved it. */
public final class ModelDecoding {
    private static final int SAMPLE = 2000;

    private ModelDecoding() {}

    /** Reads UTF-8, UTF-16 with or without a byte-order mark, or else Windows-1252. */
    public static String read(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(ModelLimits.TEXT + 1);
        checkSize(bytes.length, name);
        String text = decode(bytes);
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '\t') {
                throw new InputException("`" + name + "` is not a text file; a model is plain text, so save it as"
                        + " such, or run `eyam models sir` to see one");
            }
        }
        return text;
    }

    static void checkSize(int size, String name) {
        if (size > ModelLimits.TEXT) {
            throw new InputException("`" + name + "` is larger than " + (ModelLimits.TEXT >> 20)
                    + " MB, the limit for a model; use strata for what repeats, and `table` for long lists of numbers");
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        // In UTF-16 every other byte of an ASCII character is zero.
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, SAMPLE);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > sample / 16) {
            return new String(bytes, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        // One stray byte, as in a pasted comment, must not garble every name of a file that is otherwise UTF-8.
        String text = new String(bytes, StandardCharsets.UTF_8);
        int balance = 0;
        for (int i = 0; i < text.length(); i++) {
            balance += text.charAt(i) == '\uFFFD' ? -1 : text.charAt(i) > 127 ? 1 : 0;
        }
        return balance >= 0 ? text : new String(bytes, Charset.forName("windows-1252"));
    }
}
