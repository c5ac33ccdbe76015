package org.eyam.internal.sbml.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.namespace.QName;

/** The packages that a document declares. Tools declare some by habit, so one is refused only where it is used. */
final class Packages {
    /** What a required package may hold that only describes the model. */
    private static final List<String> IDLE_ELEMENTS =
            List.of("listOfPorts", "listOfUncertainties", "listOfGeneProducts", "geneProductAssociation");

    private static final List<String> IDLE_ATTRIBUTES = List.of("required", "strict", "charge", "chemicalFormula");

    private Packages() {}

    /** Refuses the first use of a package that changes the mathematics. Otherwise it gives the namespaces to pass over. */
    static Set<String> check(Element root) {
        Set<String> declared = new HashSet<>();
        root.attributes().forEach((attribute, value) -> {
            if (attribute.getLocalPart().equals("required")) {
                String namespace = attribute.getNamespaceURI();
                // Flux balance calls itself optional, but its models have no kinetics.
                if (DocumentValidation.isTrue(root, "required", value)
                        || name(namespace).equals("fbc")) {
                    refuseUse(root, namespace);
                }
                declared.add(namespace);
            }
        });
        return declared;
    }

    private static String name(String namespace) {
        return namespace.replaceFirst(".*/([^/]+)/version\\d+$", "$1");
    }

    private static void refuseUse(Element element, String namespace) {
        boolean own = element.namespace().equals(namespace);
        boolean empty =
                element.name().startsWith("listOf") && element.children().isEmpty();
        if (own
                ? empty || IDLE_ELEMENTS.contains(element.name())
                : List.of("notes", "annotation").contains(element.name())) {
            return;
        }
        String name = name(namespace);
        boolean used = own || element.attribute("definitionURL").contains("/symbols/" + name + "/");
        for (QName attribute : element.attributes().keySet()) {
            used |= attribute.getNamespaceURI().equals(namespace)
                    && !IDLE_ATTRIBUTES.contains(attribute.getLocalPart());
        }
        if (used) {
            throw element.unsupported("the SBML package `" + name + "`, which is used here"
                    + (name.equals("comp") ? "; flatten the model first" : ""));
        }
        element.children().forEach(child -> refuseUse(child, namespace));
    }
}
