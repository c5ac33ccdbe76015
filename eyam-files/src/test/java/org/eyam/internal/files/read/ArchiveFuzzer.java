package org.eyam.internal.files.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eyam.data.Data;
import org.eyam.error.InputException;
import org.eyam.internal.files.format.FileKinds;

/**
 * The target of {@code .ci/fuzz} for archives. Bytes that start as one must be read or refused. Any others must give the
 * same data, or a refusal, whether they are packed or not.
 */
public final class ArchiveFuzzer {
    private ArchiveFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        if (FileKinds.isZip(bytes) || bytes.length > 0 && bytes[0] == 0x1F) {
            TableFuzzer.fuzzerTestOneInput(bytes);
            return;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = bytes.length % 2 == 0 ? new GZIPOutputStream(packed) : zip(packed)) {
            out.write(bytes);
        }
        if (!contents(packed.toByteArray()).equals(contents(bytes))) {
            throw new AssertionError("packing changed the data");
        }
    }

    private static OutputStream zip(OutputStream to) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(to);
        zip.putNextEntry(new ZipEntry("README.txt"));
        zip.putNextEntry(new ZipEntry("folder/table.csv"));
        return zip;
    }

    /** Empty for a refusal. */
    private static List<String> contents(byte[] file) {
        try {
            Data data = Samples.read(file, Samples.NONE);
            List<String> contents = new ArrayList<>(List.of(Arrays.toString(data.times())));
            data.columns().forEach(name -> contents.add(name + Arrays.toString(data.column(name))));
            return contents;
        } catch (InputException refusal) {
            return List.of();
        }
    }
}
