package org.eyam.internal.language;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.language.parse.ModelDecoding;

/** The target of {@code .ci/fuzz} for models: any bytes are refused, or give a model that is printed and read back. */
public final class ModelFuzzer {
    private static final Folder TABLE =
            name -> new ByteArrayInputStream(",child,adult\nchild,8,3\nadult,2,5\n".getBytes(StandardCharsets.UTF_8));

    /** Printing a larger model finds nothing new, and takes the time of thousands of small ones. */
    private static final int MOST_PRINTED = 2000;

    private ModelFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        ParsedModel first;
        try {
            first = ParsedModel.parse(ModelDecoding.read(new ByteArrayInputStream(bytes), "m"), "m", TABLE);
        } catch (InputException refusal) {
            if (refusal.getMessage().isBlank()) {
                throw new AssertionError("a refusal must say why", refusal);
            }
            return;
        }
        if (first.scenario().names().size() + first.model().transitions().size() > MOST_PRINTED) {
            return;
        }
        first.warnings();
        String printed = first.flatText();
        ParsedModel second = ParsedModel.parse(printed, "printed", TABLE);
        if (!second.flatText().equals(printed)
                || !same(first.scenario().starts(), second.scenario().starts())
                || !same(Texts.drift(first), Texts.drift(second))) {
            throw new AssertionError("the model changed on being printed as\n" + printed + "\n" + second.flatText());
        }
    }

    private static boolean same(double[] first, double[] second) {
        // Adding zero makes the two zeros one.
        return Arrays.equals(
                Arrays.stream(first).map(x -> x + 0.0).toArray(),
                Arrays.stream(second).map(x -> x + 0.0).toArray());
    }
}
