package org.eyam.internal.files.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;

/** Recognises archives, and files that are not tables, by their magic numbers. */
public final class FileKinds {
    private static final String[][] BINARY = {
        {"\u00D0\u00CF\u0011\u00E0", "an old .xls workbook, or one with a password"},
        {"%PDF", "a PDF document"},
        {"\u0089PNG", "a picture"},
        {"\u00FF\u00D8\u00FF", "a picture"},
        {"GIF8", "a picture"},
        {"\u001F\u008B", "an archive within an archive, which must be unpacked first"},
        {"BZh91AY", "a bzip2 archive, which must be unpacked first"},
        {"\u00FD7zXZ", "an xz archive, which must be unpacked first"},
        {"RDX3\n", "a file of R's own"},
        {"PAR1", "a Parquet file"},
        {"SQLite format", "an SQLite database"},
        {"$FL2", "an SPSS file"},
        {"<stata_dta>", "a Stata file"}
    };

    private FileKinds() {}

    public static boolean isZip(byte[] sample) {
        return start(sample).startsWith("PK\u0003\u0004");
    }

    static boolean isGzip(byte[] sample) {
        return start(sample).startsWith("\u001F\u008B");
    }

    static void refuseBinary(TableSource source, byte[] sample) {
        String start = start(sample);
        for (String[] kind : BINARY) {
            if (start.startsWith(kind[0])) {
                throw refusal(source, kind[1]);
            }
        }
    }

    /** Refuses decoded text that is markup, or is no text at all. */
    static void refuseOtherText(TableSource source, String sample) {
        String start = Headings.key(sample.substring(0, Math.min(sample.length(), 200)));
        for (String tag : List.of("<!doctype", "<html", "<table", "<head", "<body", "<meta", "<div", "<!--")) {
            if (start.startsWith(tag)) {
                throw refusal(source, "a web page (HTML); if it was downloaded, fetch the raw file");
            }
        }
        if (start.startsWith("<?xml") || start.startsWith("{\\rtf")) {
            throw refusal(source, start.startsWith("<") ? "an XML document" : "an RTF document");
        }
        if (start.startsWith("{\"") || start.startsWith("[{") || start.startsWith("[[")) {
            throw refusal(source, "JSON");
        }
        int controls = 0;
        for (int i = 0; i < sample.length(); i++) {
            controls += sample.charAt(i) < '\t' || sample.charAt(i) > '\r' && sample.charAt(i) < 26 ? 1 : 0;
        }
        if (controls > 2 && controls > sample.length() / 25) {
            throw refusal(source, "a binary file, or text that needs --encoding");
        }
    }

    static InputException refusal(TableSource source, String kind) {
        return source.error("this is " + kind + "; save the table as CSV or as an .xlsx workbook");
    }

    private static String start(byte[] sample) {
        return new String(sample, 0, Math.min(sample.length, 16), StandardCharsets.ISO_8859_1);
    }
}
