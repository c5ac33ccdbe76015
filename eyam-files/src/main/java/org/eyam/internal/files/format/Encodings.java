package org.eyam.internal.files.format;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds how a text file is encoded. */
final class Encodings {
    private Encodings() {}

    static Reader reader(TableSource source, InputStream in, byte[] sample) {
        Optional<String> given = source.options.get(ReadingOption.ENCODING);
        String name = given.isPresent() ? given.get() : unicode(sample);
        if (name == null && !isMostlyUtf8(sample)) {
            name = codePage(sample);
            source.warn(source.name + " is not in UTF-8 and was read as " + name
                    + "; if its letters look wrong, give --encoding");
        }
        if (name == null) {
            return new Utf8Reader(source, in);
        }
        try {
            String key = Headings.key(name);
            return new InputStreamReader(
                    in, Charset.forName(key.equals("utf-8-sig") ? "UTF-8" : key.equals("latin-1") ? "latin1" : name));
        } catch (IllegalArgumentException e) {
            throw source.error("--encoding " + Headings.quote(name)
                    + " is not known; usual ones are utf-8, utf-16, windows-1252 and windows-1250");
        }
    }

    /** UTF-16 or UTF-32, by a byte-order mark or by the zero bytes of plain letters. */
    private static @Nullable String unicode(byte[] sample) {
        if (sample.length < 4) {
            return null;
        }
        if (sample[0] == -1 && sample[1] == -2) {
            return sample[2] == 0 && sample[3] == 0 ? "UTF-32LE" : "UTF-16LE";
        }
        if (sample[0] == -2 && sample[1] == -1) {
            return "UTF-16BE";
        }
        if (sample[0] == 0 && sample[1] == 0 && sample[2] == -2 && sample[3] == -1) {
            return "UTF-32BE";
        }
        int[] zeros = new int[2];
        int length = Math.min(sample.length, 1000);
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) < length / 3 ? null : zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
    }

    private static boolean isMostlyUtf8(byte[] sample) {
        String text = new String(sample, StandardCharsets.UTF_8);
        int balance = 0;
        // The sample may end inside its last letter.
        for (int i = 0; i < text.length() - 1; i++) {
            balance += text.charAt(i) == '\uFFFD' ? -1 : text.charAt(i) > 127 ? 1 : 0;
        }
        return balance >= 0;
    }

    /** The detector takes a few accents for Cyrillic or Chinese, so it is asked only where other letters come in runs. */
    private static String codePage(byte[] sample) {
        int high = 0;
        int inRuns = 0;
        for (int i = 1; i < sample.length; i++) {
            high += sample[i] < 0 ? 1 : 0;
            inRuns += sample[i] < 0 && sample[i - 1] < 0 ? 1 : 0;
        }
        String name = inRuns * 3 > high ? Detector.guess(sample) : null;
        return name != null && Charset.isSupported(name) ? name : Utf8Reader.WESTERN;
    }

    private static final class Detector {
        static @Nullable String guess(byte[] sample) {
            UniversalDetector detector = new UniversalDetector();
            detector.handleData(sample, 0, sample.length);
            detector.dataEnd();
            return detector.getDetectedCharset();
        }
    }
}
