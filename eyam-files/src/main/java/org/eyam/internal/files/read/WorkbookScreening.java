package org.eyam.internal.files.read;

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
import org.jspecify.annotations.Nullable;

/** Goes through a workbook before fastexcel does, which believes any size or index and would fill the memory for it. */
final class WorkbookScreening {
    private static final int COLUMN_LETTERS = 3;

    private final Source source;
    private final XMLInputFactory factory = new InputFactoryImpl();
    private long texts;
    private long lastTextUsed = -1;

    private WorkbookScreening(Source source) {
        this.source = source;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** The bytes of a workbook that is safe to open. */
    static byte[] read(Source source, InputStream in, long knownSize) throws IOException {
        byte[] bytes = knownSize > Limits.WORKBOOK_BYTES ? null : in.readNBytes(Limits.WORKBOOK_BYTES + 1);
        if (bytes == null || bytes.length > Limits.WORKBOOK_BYTES) {
            throw tooLarge(source, Limits.megabytes(Limits.WORKBOOK_BYTES));
        }
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            new WorkbookScreening(source).check(zip);
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(source);
        }
        return bytes;
    }

    static InputException damaged(Source source) {
        return source.error("the workbook is damaged or cut short; download it again, or save the sheet as CSV");
    }

    private static InputException tooLarge(Source source, String limit) {
        return source.error("the workbook is past the limit of " + limit + "; save the sheet as CSV");
    }

    private void check(ZipFile zip) throws IOException {
        if (zip.getEntry("xl/workbook.xml") == null) {
            throw FileKinds.refusal(
                    source,
                    zip.getEntry("content.xml") != null
                            ? "an OpenDocument (.ods) file"
                            : "a zip archive or a document, but not an xlsx workbook");
        }
        List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
        double total = 0;
        for (ZipArchiveEntry part : parts) {
            total += (double) part.getSize();
            if (total > Limits.UNPACKED_BYTES) {
                throw tooLarge(source, Limits.megabytes(Limits.UNPACKED_BYTES) + " when unpacked");
            }
            if (part.getSize() > Limits.PART_BYTES && !part.getName().contains("worksheets/")) {
                throw tooLarge(source, Limits.megabytes(Limits.PART_BYTES) + " of texts or styles when unpacked");
            }
        }
        for (ZipArchiveEntry entry : parts) {
            try (Part part = new Part(zip.getInputStream(entry), entry.getSize())) {
                checkCells(part);
                part.transferTo(OutputStream.nullOutputStream());
            }
        }
        if (lastTextUsed >= texts) {
            throw damaged(source);
        }
    }

    private void checkCells(Part part) {
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(part);
            boolean sharedText = false;
            while (xml.hasNext()) {
                xml.next();
                if (xml.isEndElement() && xml.getLocalName().equals("row")) {
                    part.rowStart = -1;
                }
                switch (xml.isStartElement() ? xml.getLocalName() : "") {
                    case "si" -> texts++;
                    case "row" -> part.rowStart = part.rowStart < 0 ? part.count : part.rowStart;
                    case "c" -> {
                        checkAddress(xml.getAttributeValue(null, "r"));
                        sharedText = part.rowStart >= 0 && "s".equals(xml.getAttributeValue(null, "t"));
                    }
                    case "v" -> {
                        if (sharedText) {
                            use(xml);
                        }
                    }
                    default -> {}
                }
            }
        } catch (XMLStreamException notXml) {
            // It may be a picture. If it is a sheet, fastexcel stops at the same place.
            part.rowStart = -1;
        }
    }

    private void checkAddress(@Nullable String address) {
        int letters = 0;
        for (int i = 0; address != null && i < address.length(); i++) {
            letters += Character.isLetter(address.charAt(i)) ? 1 : 0;
        }
        if (letters > COLUMN_LETTERS) {
            throw damaged(source);
        }
    }

    private void use(XMLStreamReader xml) {
        try {
            String index = xml.getElementText();
            lastTextUsed = Math.max(lastTextUsed, index.isEmpty() ? -1 : Integer.parseInt(index));
        } catch (XMLStreamException e) {
            throw damaged(source);
        }
    }

    /** Holds a part to the size that it claims, and each of its rows to the limit. */
    private final class Part extends FilterInputStream {
        private final long size;
        long count;

        /** Negative between rows. */
        long rowStart = -1;

        Part(InputStream in, long size) {
            super(in);
            this.size = size;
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
            if (rowStart >= 0 && count - rowStart > Limits.SHEET_ROW_BYTES) {
                throw tooLarge(source, Limits.megabytes(Limits.SHEET_ROW_BYTES) + " in one row when unpacked");
            }
            return read;
        }
    }
}
