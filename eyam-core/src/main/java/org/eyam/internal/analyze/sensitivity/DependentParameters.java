package org.eyam.internal.analyze.sensitivity;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Spelling;

/**
 * Finds the sampled parameters that are defined from other sampled ones. Each is drawn from its own range, so the Sobol indices
 * of its parents leave out their effect through it.
 */
public final class DependentParameters {
    private DependentParameters() {}

    /** One for each such parameter; an array has one for all its elements. */
    public static List<String> warnings(Scenario scenario, List<String> sampled) {
        List<Parameter> all = scenario.model().parameters();
        BitSet drawn =
                StateSets.where(all.size(), i -> sampled.contains(all.get(i).name()));
        Map<String, Set<String>> hidden = new LinkedHashMap<>();
        for (int child : drawn.stream().toArray()) {
            for (int parent : parents(scenario, child, drawn).stream().toArray()) {
                hidden.computeIfAbsent(array(all.get(child)), key -> new LinkedHashSet<>())
                        .add(array(all.get(parent)));
            }
        }
        List<String> warnings = new ArrayList<>();
        hidden.forEach((child, parents) -> {
            String names = Spelling.list(List.copyOf(parents));
            warnings.add("`" + child + "` is defined from " + names
                    + ", but is sampled from its own range, so the Sobol" + " indices of " + names
                    + " leave out the effect through it; remove the range of `" + child + "` to keep its definition");
        });
        return warnings;
    }

    /** The sampled parameters that one is made from, directly or by way of others that follow them. */
    private static BitSet parents(Scenario scenario, int child, BitSet drawn) {
        BitSet seen = new BitSet();
        for (BitSet front = StateSets.of(child); !front.isEmpty(); ) {
            List<Expr> values = front.stream()
                    .filter(i -> !scenario.isSet(i))
                    .mapToObj(i -> scenario.model().parameters().get(i).value())
                    .toList();
            BitSet found = StateSets.minus(StateSets.parameters(values), seen);
            seen.or(found);
            front = StateSets.minus(found, drawn);
        }
        return StateSets.both(seen, drawn);
    }

    private static String array(Parameter parameter) {
        return parameter.name().replaceFirst("(?<=.)\\[.*]$", "");
    }
}
