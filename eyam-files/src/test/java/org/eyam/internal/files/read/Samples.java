package org.eyam.internal.files.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.error.InputException;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.TableReader;
import org.junit.jupiter.api.function.Executable;

/** Files in memory, and checks of what the reader makes of them. */
final class Samples {
    static final DataOptions NONE = DataOptions.none();
    static final double NAN = Double.NaN;

    private Samples() {}

    static Data read(String text) {
        return read(text, NONE);
    }

    static Data read(String text, DataOptions options) {
        return read(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static Data read(byte[] bytes, DataOptions options) {
        return Data.read(name -> new ByteArrayInputStream(bytes), "f.csv", options);
    }

    static Matrix matrix(String text) {
        return matrix(text.getBytes(StandardCharsets.UTF_8));
    }

    static Matrix matrix(byte[] bytes) {
        return TableReader.find().matrix(name -> new ByteArrayInputStream(bytes), "f.csv", ReadingOptions.NONE);
    }

    static void times(Data data, double... expected) {
        assertArrayEquals(expected, data.times(), 1e-12);
    }

    static void column(Data data, String name, double... expected) {
        assertArrayEquals(expected, data.column(name));
    }

    static void refused(Executable reading, String... naming) {
        names(assertThrows(InputException.class, reading).getMessage(), naming);
    }

    static void warns(Data data, String... naming) {
        names(String.join("\n", data.report().warnings()), naming);
    }

    private static void names(String message, String... parts) {
        for (String part : parts) {
            assertTrue(message.contains(part), () -> "no `" + part + "` in: " + message);
        }
    }

    /** A workbook of names and sheets in turn. A cell {@code @N} is a date, and {@code 'T} or a word is text. */
    static byte[] workbook(boolean from1904, String... namesAndSheets) {
        String schemas = "http://schemas.openxmlformats.org/";
        String office = schemas + "officeDocument/2006/relationships";
        String main = " xmlns='" + schemas + "spreadsheetml/2006/main'";
        String kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 0; i < namesAndSheets.length; i += 2) {
            sheets.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(namesAndSheets[i], i + 1, i));
            links.append(
                    "<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/s%d.xml'/>".formatted(i, office, i));
            parts.put(
                    "xl/worksheets/s" + i + ".xml",
                    "<worksheet" + main + "><sheetData>" + rows(namesAndSheets[i + 1]) + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='" + schemas + "package/2006/content-types'>"
                        + "<Override PartName='/xl/workbook.xml' ContentType='" + kind + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + kind + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + main + " xmlns:r='" + office + "'><workbookPr date1904='" + from1904 + "'/><sheets>"
                        + sheets + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='" + schemas + "package/2006/relationships'>" + links + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + main + "><numFmts><numFmt numFmtId='164' formatCode='dd/mm/yyyy'/>"
                        + "<numFmt numFmtId='165' formatCode='0.0 \"days\";[Red]0'/></numFmts>"
                        + "<cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        return zip(parts);
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String rows(String sheet) {
        StringBuilder xml = new StringBuilder();
        int row = 0;
        for (String line : sheet.split("\n")) {
            xml.append("<row r='" + ++row + "'>");
            char column = 'A';
            for (String cell : line.split(";")) {
                String start = "<c r='" + column++ + row + "' ";
                if (cell.matches("@?[-\\d.E]+")) {
                    xml.append(start + "s='" + (cell.startsWith("@") ? 1 : 0) + "'><v>" + cell.replace("@", "")
                            + "</v></c>");
                } else if (cell.startsWith("#")) {
                    xml.append(start + "t='e'><f>1/0</f><v>" + cell + "</v></c>");
                } else if (!cell.isEmpty()) {
                    xml.append(start + "t='inlineStr'><is><t>" + cell.replace("'", "") + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }
}
