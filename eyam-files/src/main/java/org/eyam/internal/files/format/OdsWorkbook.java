package org.eyam.internal.files.format;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.jspecify.annotations.Nullable;

/** An OpenDocument spreadsheet, as LibreOffice saves it. */
final class OdsWorkbook extends Workbook {
    static final String MAIN_PART = "content.xml";

    /** Each sheet is found by reading all those before it. */
    private static final int MOST_SHEETS = 256;

    OdsWorkbook(TableSource source, Archive archive) {
        super(source, archive);
    }

    @Override
    void index() throws IOException, XMLStreamException {
        for (XMLStreamReader xml = archive.open(MAIN_PART).xml(); nextSheet(xml); ) {
            names.add(attribute(xml, "name"));
            if (names.size() > MOST_SHEETS) {
                throw source.error("it is past the limit of " + MOST_SHEETS + " sheets; save the one you need as CSV");
            }
        }
        if (names.isEmpty()) {
            throw FileKinds.refusal(source, "a document without a table");
        }
    }

    private static boolean nextSheet(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("table")) {
                return true;
            }
        }
        return false;
    }

    @Override
    SheetRows open(int sheet) throws IOException, XMLStreamException {
        SheetRows rows = new Cells();
        for (int i = 0; i <= sheet; i++) {
            nextSheet(rows.xml);
        }
        return rows;
    }

    private final class Cells extends SheetRows {
        private long row;
        private long column;
        /** How many more rows are the same as the last. */
        private long copies;

        private boolean ended;

        Cells() throws IOException, XMLStreamException {
            super(MAIN_PART);
        }

        @Override
        @Nullable
        Row parse() throws XMLStreamException {
            if (copies > 0 && !cells.isEmpty()) {
                copies--;
                TableLimits.checkKept(source, row + copies, 1);
                return endRow(++row);
            }
            row += copies;
            copies = 0;
            while (!ended) {
                xml.next();
                String name = xml.isStartElement() || xml.isEndElement() ? xml.getLocalName() : "";
                ended = xml.isEndElement() && name.equals("table");
                if (name.equals("table-row") && xml.isEndElement()) {
                    return endRow(++row);
                } else if (name.equals("table-row")) {
                    copies = repeats("number-rows-repeated") - 1L;
                    column = 0;
                    beginRow();
                } else if (name.endsWith("table-cell") && xml.isStartElement()) {
                    cell(repeats("number-columns-repeated"));
                }
            }
            return null;
        }

        private int repeats(String name) {
            return attribute(xml, name).isEmpty() ? 1 : Math.max(1, Integer.parseInt(attribute(xml, name)));
        }

        private void cell(int repeats) throws XMLStreamException {
            String number = attribute(xml, "value");
            String date = attribute(xml, "date-value");
            String shown = shownText();
            // A formula's error is stored as the number 0.
            boolean numeric = !number.isEmpty() && !shown.startsWith("#") && !shown.startsWith("Err:");
            String text = numeric ? number : date.isEmpty() ? shown : withoutMidnight(date);
            for (int k = 0; k < repeats && !text.isEmpty(); k++) {
                put(row + 1, column + k, text, numeric);
            }
            column += repeats;
        }

        /** The paragraphs of the cell at hand, without its comments. */
        private String shownText() throws XMLStreamException {
            StringBuilder text = new StringBuilder();
            boolean comment = false;
            for (int depth = 1; depth > 0; depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0) {
                xml.next();
                comment ^= (xml.isStartElement() || xml.isEndElement())
                        && xml.getLocalName().equals("annotation");
                if (!comment && xml.isCharacters()) {
                    text.append(xml.getText());
                } else if (!comment
                        && xml.isStartElement()
                        && List.of("p", "s", "tab", "line-break").contains(xml.getLocalName())) {
                    text.append(' ');
                }
            }
            return text.toString().strip();
        }
    }
}
