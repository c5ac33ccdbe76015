package org.eyam.internal.sbml.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads as much of a document's units as tells moles from molecules. A unit that makes no sense is neither. */
final class Units {
    private static final double AVOGADRO = 6.022e23;

    private Units() {}

    /** The ids of the species whose amounts are in moles or a multiple of them. */
    static Set<String> molar(Element root) {
        boolean levelTwo = root.attribute("level").equals("2");
        Element model = below(root, "model").findFirst().orElseThrow();
        Map<String, Boolean> isMolar = new HashMap<>(Map.of("mole", true, "substance", levelTwo));
        below(model, "listOfUnitDefinitions", "unitDefinition")
                .forEach(unit -> isMolar.put(
                        unit.attribute("id"),
                        isMolar(below(unit, "listOfUnits", "unit").toList())));
        String usual = levelTwo ? "substance" : model.attribute("substanceUnits");
        return below(model, "listOfSpecies", "species")
                .filter(species -> {
                    String own = species.attribute("substanceUnits");
                    return isMolar.getOrDefault(own.isEmpty() ? usual : own, false);
                })
                .map(species -> species.attribute("id"))
                .collect(Collectors.toSet());
    }

    private static Stream<Element> below(Element element, String... path) {
        Stream<Element> found = Stream.of(element);
        for (String name : path) {
            found = found.flatMap(parent -> parent.children().stream())
                    .filter(child -> child.name().equals(name));
        }
        return found;
    }

    /** Some tools spell a molecule as a mole over Avogadro's number. */
    private static boolean isMolar(List<Element> factors) {
        if (factors.size() != 1 || !factors.get(0).attribute("kind").equals("mole")) {
            return false;
        }
        Element mole = factors.get(0);
        double molecules = AVOGADRO * number(mole, "multiplier", 1) * Math.pow(10, number(mole, "scale", 0));
        return Math.abs(molecules - 1) > 0.01;
    }

    private static double number(Element unit, String attribute, double otherwise) {
        try {
            return Double.parseDouble(unit.attribute(attribute));
        } catch (NumberFormatException absentOrWrong) {
            return otherwise;
        }
    }
}
