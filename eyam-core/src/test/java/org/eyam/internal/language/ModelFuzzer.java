package org.eyam.internal.language;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.data.Folder;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.language.parse.ModelDecoding;

/**
 * The target of {@code .ci/fuzz} for models: any bytes are refused, or give a model that is printed and read back. A small one
 * is also run a little way with its scenarios, which may fail only with a message for the user.
 */
public final class ModelFuzzer {
    private static final String MATRIX = ",child,adult\nchild,8,3\nadult,2,5\n";
    private static final String SERIES = "date,x\n2020-03-02,1\n2020-03-05,3\n2020-03-16,2\n";
    private static final Folder TABLE =
            name -> new ByteArrayInputStream((name.startsWith("s") ? SERIES : MATRIX).getBytes(StandardCharsets.UTF_8));
    private static final List<Method> METHODS =
            List.of(Method.ODE, Method.SSA, Method.EULER_BINOMIAL, Method.TAU, Method.EULER);
    private static final int MOST_RUN = 40;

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
        if (first.model().states().size() + first.model().transitions().size() <= MOST_RUN) {
            run(printed, first, METHODS.get(bytes.length % METHODS.size()));
        }
    }

    private static void run(String text, ParsedModel parsed, Method method) {
        try {
            Model model = Model.parse(text, "printed", TABLE);
            Simulation job = Simulation.of(model)
                    .method(method)
                    .times(parsed.scenario().startTime() + 1.25)
                    .maxEvents(300)
                    .seed(1)
                    .threads(1);
            job = method.needsStep()
                            || method.isStochastic() && !parsed.model().noises().isEmpty()
                    ? job.dt(0.25)
                    : job;
            (model.scenarios().isEmpty() ? job : job.scenarios()).run();
        } catch (InputException | ComputationException failure) {
            if (failure.getMessage().isBlank()) {
                throw new AssertionError("a failure must say why", failure);
            }
        }
    }

    private static boolean same(double[] first, double[] second) {
        // Adding zero makes the two zeros one.
        return Arrays.equals(
                Arrays.stream(first).map(x -> x + 0.0).toArray(),
                Arrays.stream(second).map(x -> x + 0.0).toArray());
    }
}
