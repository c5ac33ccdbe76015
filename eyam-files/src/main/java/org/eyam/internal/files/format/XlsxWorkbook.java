package org.eyam.internal.files.format;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableSource;
import org.jspecify.annotations.Nullable;

/** An Excel workbook in Office Open XML, strict or not. */
final class XlsxWorkbook extends Workbook {
    static final String MAIN_PART = "xl/workbook.xml";

    private static final int LAST_SERIAL = 2_958_465;
    private static final int COLUMN_LETTERS = 3;

    private final List<String> paths = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    /** The styles that show a number as a date. */
    private final BitSet dateStyles = new BitSet();

    private boolean from1904;

    XlsxWorkbook(TableSource source, Archive archive) {
        super(source, archive);
    }

    @Override
    void index() throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        for (XMLStreamReader xml = archive.open("xl/_rels/workbook.xml.rels").xml(); nextElement(xml); ) {
            String target = attribute(xml, "Target");
            String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            targets.put(attribute(xml, "Id"), path);
            targets.put(attribute(xml, "Type").substring(attribute(xml, "Type").lastIndexOf('/') + 1), path);
        }
        for (XMLStreamReader xml = archive.open(MAIN_PART).xml(); nextElement(xml); ) {
            if (xml.getLocalName().equals("workbookPr")) {
                from1904 |= List.of("1", "true").contains(attribute(xml, "date1904"));
            } else if (xml.getLocalName().equals("sheet")) {
                hidden.set(names.size(), !List.of("", "visible").contains(attribute(xml, "state")));
                names.add(attribute(xml, "name"));
                paths.add(targets.getOrDefault(attribute(xml, "id"), ""));
            }
        }
        String strings = targets.getOrDefault("sharedStrings", "xl/sharedStrings.xml");
        if (archive.has(strings)) {
            for (XMLStreamReader xml = archive.open(strings).xml(); nextElement(xml); ) {
                if (xml.getLocalName().equals("si")) {
                    texts.add(richText(xml));
                }
            }
        }
        String styles = targets.getOrDefault("styles", "xl/styles.xml");
        if (archive.has(styles)) {
            readStyles(archive.open(styles).xml());
        }
    }

    private static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    private void readStyles(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> formats = new HashMap<>();
        int style = -1;
        while (nextElement(xml)) {
            String id = attribute(xml, "numFmtId");
            if (xml.getLocalName().equals("numFmt") && style < 0) {
                formats.put(id, attribute(xml, "formatCode"));
            } else if (xml.getLocalName().equals("cellXfs")) {
                style = 0;
            } else if (xml.getLocalName().equals("xf") && style >= 0) {
                dateStyles.set(
                        style++, isDateFormat(id.isEmpty() ? 0 : Integer.parseInt(id), formats.getOrDefault(id, "")));
            }
        }
    }

    private static boolean isDateFormat(int id, String format) {
        return id >= 14 && id <= 17
                || id == 22
                || id >= 27 && id <= 31
                || id == 36
                || id >= 50 && id <= 58
                || format.length() < 256
                        && format.replaceAll("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].", "")
                                .matches("(?is)(?!standard)[^#?]*([dy]|mmm)[^#?]*");
    }

    /** The runs of text in the element at hand, without their phonetic readings. */
    private static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            xml.next();
            phonetic ^= (xml.isStartElement() || xml.isEndElement())
                    && xml.getLocalName().equals("rPh");
            if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            } else {
                depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
            }
        }
        return text.toString().replace("_x000D_", "");
    }

    @Override
    SheetRows open(int sheet) throws IOException, XMLStreamException {
        return new Cells(paths.get(sheet));
    }

    private final class Cells extends SheetRows {
        private long row;
        private long column;

        Cells(String path) throws IOException, XMLStreamException {
            super(path);
        }

        @Override
        @Nullable
        Row parse() throws XMLStreamException {
            while (xml.hasNext()) {
                xml.next();
                if (xml.isStartElement() && xml.getLocalName().equals("row")) {
                    row = attribute(xml, "r").isEmpty() ? row + 1 : Integer.parseInt(attribute(xml, "r"));
                    column = -1;
                    beginRow();
                } else if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                    column = attribute(xml, "r").isEmpty() ? column + 1 : column(attribute(xml, "r"));
                    cell(attribute(xml, "t"), attribute(xml, "s"));
                } else if (xml.isEndElement() && xml.getLocalName().equals("row")) {
                    return endRow(row);
                }
            }
            return null;
        }

        private int column(String address) {
            int number = 0;
            int letters = 0;
            while (letters < address.length() && address.charAt(letters) >= 'A' && address.charAt(letters) <= 'Z') {
                number = 26 * number + address.charAt(letters++) - 'A' + 1;
            }
            if (letters == 0 || letters > COLUMN_LETTERS) {
                throw Archive.damaged(source);
            }
            return number - 1;
        }

        private void cell(String type, String style) throws XMLStreamException {
            String value = null;
            String formula = null;
            while (xml.next() != XMLStreamConstants.END_ELEMENT
                    || !xml.getLocalName().equals("c")) {
                switch (xml.isStartElement() ? xml.getLocalName() : "") {
                    case "v" -> value = xml.getElementText();
                    case "f" -> formula = xml.getElementText();
                    case "is" -> value = richText(xml);
                    default -> {}
                }
            }
            if (value == null || value.isEmpty()) {
                // A formula that was saved without its result is not an empty cell, but one whose result is "" is.
                put(row, column, formula == null || value != null && type.equals("str") ? "" : "=" + formula, false);
                return;
            }
            switch (type) {
                case "s" -> put(row, column, texts.get(Integer.parseInt(value.strip())), false);
                case "b" -> put(row, column, value.equals("1") ? "true" : "false", false);
                case "d" -> put(row, column, withoutMidnight(value), false);
                case "", "n" -> number(value, !style.isEmpty() && dateStyles.get(Integer.parseInt(style)));
                default -> put(row, column, value, false);
            }
        }

        private void number(String text, boolean shownAsDate) {
            double serial = shownAsDate ? Double.parseDouble(text) : 0;
            if (!(serial >= 1 && serial <= LAST_SERIAL)) {
                put(row, column, text, true);
                return;
            }
            // The 1900 system counts a 29 February 1900 that never was.
            LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
            put(row, column, Dates.text(Dates.of(zero) + Math.rint(serial * Dates.DAY)), false);
        }
    }
}
