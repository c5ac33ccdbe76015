package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.TreeMap;
import org.eyam.error.InputException;
import org.eyam.report.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The samplers against their exact laws, on random models. By the inequality of Dvoretzky, Kiefer and Wolfowitz, each of
 * the 30 comparisons raises a false alarm with a chance below 1e-6.
 */
class ExactOracleTest {
    private static final int RUNS = 10_000;
    private static final double LIMIT = Math.sqrt(Math.log(2 / 1e-6) / (2 * RUNS));
    private static final int MODELS = 10;

    @ParameterizedTest
    @CsvSource({"SSA, 0", "DTMC, 0.03", "CHAIN_BINOMIAL, 0.3"})
    void samplesFollowTheExactLaw(Method method, double dt) {
        int compared = 0;
        for (long seed = 0; compared < MODELS; seed++) {
            assertTrue(seed < 20 * MODELS, "too few of the models are small enough");
            Model model = small(Model.parse(seed % 2 == 0 ? RandomModels.eventful(seed) : RandomModels.text(seed)));
            String peak = "max(" + String.join(" + ", model.states()) + ")";
            Table pilot = Simulation.of(model)
                    .method(Method.SSA)
                    .times(3)
                    .runs(50)
                    .seed(0)
                    .measure(peak)
                    .run()
                    .table("measures");
            if (model.states().size() > 3 || model.scenario().starts().length > 4 || pilot.numbers("q975")[0] > 10) {
                continue;
            }
            String quantity = model.states().get(0) + " + 2 * "
                    + model.states().get(model.states().size() - 1);
            Exact exact = Exact.of(model).method(method).times(3).error(1e-3).maxStates(5000);
            Simulation simulation = Simulation.of(model)
                    .method(method)
                    .times(3)
                    .runs(RUNS)
                    .seed(seed)
                    .show(quantity)
                    .paths();
            Map<Double, Double> law;
            try {
                law = ExactLaws.law((dt > 0 ? exact.dt(dt) : exact).transientLaw(quantity));
            } catch (InputException refused) {
                assertTrue(refused.getMessage().matches("(?s).*(too large|add up to).*"), refused.getMessage());
                continue;
            }
            double[] sample = (dt > 0 ? simulation.dt(dt) : simulation)
                    .run()
                    .table("paths")
                    .numbers(quantity);
            assertEquals(0, distance(law, sample), LIMIT + 1e-3, model.text());
            compared++;
        }
    }

    private static Model small(Model model) {
        Model small = model;
        for (String state : model.states()) {
            small = small.with(state, Math.min(3, model.value(state)));
        }
        return small;
    }

    private static double distance(Map<Double, Double> law, double[] sample) {
        TreeMap<Double, Double> gaps = new TreeMap<>(law);
        for (double value : sample) {
            gaps.merge(value, -1.0 / sample.length, Double::sum);
        }
        double sum = 0;
        double most = 0;
        for (double gap : gaps.values()) {
            sum += gap;
            most = Math.max(most, Math.abs(sum));
        }
        return most;
    }
}
