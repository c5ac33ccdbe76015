package org.eyam.internal.files.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eyam.error.InputException;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.files.cell.Row;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;
import org.eyam.internal.text.Headings;
import org.jspecify.annotations.Nullable;

/** A file of sheets, whose rows are read as they are needed. Date cells are spelled as in ISO 8601. */
abstract class Workbook {
    final TableSource source;
    final Archive archive;
    final List<String> names = new ArrayList<>();
    final BitSet hidden = new BitSet();

    Workbook(TableSource source, Archive archive) {
        this.source = source;
        this.archive = archive;
    }

    /** Finds the sheets' names, and all that their cells refer to. */
    abstract void index() throws IOException, XMLStreamException;

    abstract SheetRows open(int sheet) throws IOException, XMLStreamException;

    /** The rows of the sheet that --sheet names, or else of the only one that looks like a table. */
    final RowReader rows() {
        try {
            index();
            int sheet = choose();
            source.notes.add("The sheet is " + Headings.quote(names.get(sheet)) + ".");
            return open(sheet);
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw Archive.damaged(source);
        }
    }

    private int choose() throws IOException, XMLStreamException {
        Optional<String> wanted = source.options.get(ReadingOption.SHEET);
        if (wanted.isPresent()) {
            int index = Headings.find(names, wanted.get());
            if (index < 0) {
                throw source.error(
                        "there is no sheet " + Headings.quote(wanted.get()) + "; it has " + Headings.list(names));
            }
            return index;
        }
        List<Integer> best = new ArrayList<>();
        long most = -1;
        for (int sheet = hidden.nextClearBit(0);
                sheet < names.size() && names.size() > 1;
                sheet = hidden.nextClearBit(sheet + 1)) {
            List<Row> head = open(sheet).head();
            long likeness =
                    Math.min(2, head.stream().filter(row -> row.values() > 0).count())
                            + (head.stream().anyMatch(row -> row.values() > 1) ? 2 : 0);
            if (likeness > most) {
                best.clear();
                most = likeness;
            }
            if (likeness == most) {
                best.add(sheet);
            }
        }
        if (best.size() > 1 && most > 0) {
            throw source.error(
                    "the sheets " + Headings.list(best.stream().map(names::get).toList())
                            + " each hold a table; choose one with --sheet NAME, or in a model with sheet = \"NAME\"");
        }
        return best.isEmpty() ? 0 : best.get(0);
    }

    /** An attribute by its local name, since the strict and the usual OOXML differ only in their namespaces; empty if absent. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    static String withoutMidnight(String date) {
        return date.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
    }

    /** The rows of one sheet. */
    abstract class SheetRows extends RowReader {
        final Archive.Part part;
        final XMLStreamReader xml;
        final List<String> cells = new ArrayList<>();
        private BitSet stored = new BitSet();

        SheetRows(String path) throws IOException, XMLStreamException {
            super(Workbook.this.source);
            part = archive.open(path);
            xml = part.xml();
        }

        abstract @Nullable Row parse() throws XMLStreamException;

        @Override
        public final @Nullable Row read() {
            try {
                return parse();
            } catch (InputException | CancellationException e) {
                throw e;
            } catch (XMLStreamException | RuntimeException e) {
                throw Archive.damaged(source);
            }
        }

        final void beginRow() {
            part.inRow(true);
            cells.clear();
            stored = new BitSet();
        }

        /** @param number whether the text is that of a stored number */
        final void put(long row, long column, String text, boolean number) {
            if (text.isEmpty()) {
                return;
            }
            TableLimits.checkColumns(source, row, column + 1);
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set((int) column, number ? new BigDecimal(text.strip()).toString() : text);
            stored.set((int) column, number);
        }

        final Row endRow(long number) {
            part.inRow(false);
            return Row.of(number, cells.toArray(new String[0]), stored);
        }
    }
}
