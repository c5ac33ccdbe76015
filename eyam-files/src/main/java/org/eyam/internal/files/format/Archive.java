package org.eyam.internal.files.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.eyam.error.InputException;
import org.eyam.internal.files.cell.TableLimits;
import org.eyam.internal.files.cell.TableSource;

/** A zip archive, as a workbook is too. Against zip bombs, no entry may pass its declared size, nor those the limits. */
public final class Archive {
    private final TableSource source;
    private final ZipFile zip;
    private final XMLInputFactory xml = new InputFactoryImpl();

    private Archive(TableSource source, ZipFile zip) {
        this.source = source;
        this.zip = zip;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    static Archive read(TableSource source, InputStream in, long knownSize) throws IOException {
        byte[] bytes = knownSize > TableLimits.WORKBOOK_BYTES ? null : in.readNBytes(TableLimits.WORKBOOK_BYTES + 1);
        if (bytes == null || bytes.length > TableLimits.WORKBOOK_BYTES) {
            throw tooLarge(source, TableLimits.megabytes(TableLimits.WORKBOOK_BYTES));
        }
        try {
            Archive archive =
                    new Archive(source, ZipFile.builder().setByteArray(bytes).get());
            archive.checkSizes();
            return archive;
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(source);
        }
    }

    public static InputException damaged(TableSource source) {
        return source.error(
                "the workbook or archive is damaged or cut short; download it again, or save the table as CSV");
    }

    private static InputException tooLarge(TableSource source, String limit) {
        return source.error("the workbook or archive is past the limit of " + limit + "; save the table as CSV");
    }

    private void checkSizes() throws IOException {
        List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
        double total = 0;
        for (ZipArchiveEntry part : parts) {
            total += (double) part.getSize();
            if (total > TableLimits.UNPACKED_BYTES) {
                throw tooLarge(source, TableLimits.megabytes(TableLimits.UNPACKED_BYTES) + " when unpacked");
            }
            if (part.getSize() > TableLimits.PART_BYTES
                    && part.getName().startsWith("xl/")
                    && !part.getName().contains("worksheets/")) {
                throw tooLarge(
                        source, TableLimits.megabytes(TableLimits.PART_BYTES) + " of texts or styles when unpacked");
            }
        }
        for (ZipArchiveEntry entry : parts) {
            try (Part part = new Part(entry)) {
                part.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    /** The files that may be tables: those named like one if there are any, without what systems hide in archives. */
    List<String> tables() {
        List<String> files = Collections.list(zip.getEntries()).stream()
                .map(ZipArchiveEntry::getName)
                .filter(name -> !name.endsWith("/") && !name.startsWith("__MACOSX") && !("/" + name).contains("/."))
                .toList();
        for (String kind : List.of("(?i).*\\.(csv|tsv|tab|xlsx|ods)", "(?i)(?!.*(readme|licen[cs]e)).*")) {
            List<String> likely =
                    files.stream().filter(name -> name.matches(kind)).toList();
            if (!likely.isEmpty()) {
                return likely;
            }
        }
        return files;
    }

    Part open(String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged(source);
        }
        return new Part(entry);
    }

    /** One file of the archive. */
    final class Part extends FilterInputStream {
        private final long size;
        private long count;
        /** Negative between rows. */
        private long rowStart = -1;

        private Part(ZipArchiveEntry entry) throws IOException {
            super(zip.getInputStream(entry));
            size = entry.getSize();
        }

        XMLStreamReader xml() throws XMLStreamException {
            return xml.createXMLStreamReader(this);
        }

        /** A row's cells are held in memory, so what is read between its start and its end is limited. */
        void inRow(boolean inside) {
            rowStart = inside ? count : -1;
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
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (read < 0 ? count != size : count > size) {
                throw damaged(source);
            }
            if (rowStart >= 0 && count - rowStart > TableLimits.SHEET_ROW_BYTES) {
                throw tooLarge(
                        source, TableLimits.megabytes(TableLimits.SHEET_ROW_BYTES) + " in one row when unpacked");
            }
            return read;
        }
    }
}
