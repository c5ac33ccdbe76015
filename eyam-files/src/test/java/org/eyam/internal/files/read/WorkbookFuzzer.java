package org.eyam.internal.files.read;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eyam.internal.files.format.FileKinds;

/**
 * The target of {@code .ci/fuzz} for workbooks. Mangling an archive seldom gets past its decompression, so the input is
 * the unpacked parts, each after a line {@code ==NAME}. An input that starts as an archive is read as one.
 */
public final class WorkbookFuzzer {
    private WorkbookFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        TableFuzzer.fuzzerTestOneInput(
                FileKinds.isZip(bytes) ? bytes : packed(new String(bytes, StandardCharsets.UTF_8)));
    }

    static byte[] packed(String text) {
        Map<String, String> parts = new LinkedHashMap<>();
        for (String part : text.split("(?m)^==", -1)) {
            int end = part.indexOf('\n');
            if (end > 0) {
                parts.put(part.substring(0, end), part.substring(end + 1));
            }
        }
        return Samples.zip(parts);
    }
}
