package org.eyam.internal.ensemble;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.language.ParsedModel;
import org.eyam.internal.language.PortableModel;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;

/** A model and the values that were set in it, in a form that can be serialised. What depends on those values still follows them. */
public record PortableScenario(PortableModel model, List<String> names, double[] values) {
    public static PortableScenario of(ParsedModel model, Scenario scenario) {
        List<String> names = new ArrayList<>();
        int parameters = scenario.parameters().length;
        for (int i = 0; i < parameters; i++) {
            if (scenario.isSet(i)) {
                names.add(scenario.model().parameters().get(i).name());
            }
        }
        for (Population population : scenario.model().populations()) {
            if (scenario.isSet(parameters + population.first())) {
                names.add(population.name());
            }
        }
        return new PortableScenario(
                PortableModel.of(model),
                names,
                names.stream().mapToDouble(scenario::value).toArray());
    }

    /** @param opened what the {@link #model} opened to */
    public Scenario in(ParsedModel opened) {
        return opened.scenario().with(names, values);
    }
}
