package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.namespace.QName;
import org.eyam.error.Place;
import org.eyam.internal.text.Numbers;
import org.eyam.internal.text.Spelling;

/**
 * Prepares a document for JSBML, which passes over what it cannot read and keeps no line numbers. Whatever is wrong or
 * unsupported is refused here. What has no bearing on the mathematics (notes, annotations, units, layout) is left out,
 * and each element is marked with the number of its place.
 */
final class DocumentValidation {
    private static final Pattern ID = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?((\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?|(?i:inf|infinity|nan))");

    /** What each element may hold, in the order in which JSBML expects it. */
    private static final Map<String, List<String>> CHILDREN = table("""
            sbml model
            model listOfFunctionDefinitions listOfCompartments listOfSpecies listOfParameters \
            listOfInitialAssignments listOfRules listOfConstraints listOfReactions listOfEvents
            listOfFunctionDefinitions functionDefinition
            listOfCompartments compartment
            listOfSpecies species
            listOfParameters parameter
            listOfLocalParameters localParameter
            listOfInitialAssignments initialAssignment
            listOfRules assignmentRule rateRule
            listOfConstraints constraint
            listOfReactions reaction
            listOfReactants speciesReference
            listOfProducts speciesReference
            listOfEvents event
            listOfEventAssignments eventAssignment
            reaction listOfReactants listOfProducts kineticLaw
            speciesReference stoichiometryMath
            kineticLaw math listOfParameters listOfLocalParameters
            event trigger priority delay listOfEventAssignments
            functionDefinition math
            initialAssignment math
            assignmentRule math
            rateRule math
            constraint math
            stoichiometryMath math
            trigger math
            priority math
            delay math
            eventAssignment math
            """);

    /** The attributes that matter; those marked with a star must be there. */
    private static final Map<String, List<String>> ATTRIBUTES = table("""
            sbml level* version*
            model id name conversionFactor
            functionDefinition id* name
            compartment id* name size spatialDimensions constant
            species id* name compartment* initialAmount initialConcentration hasOnlySubstanceUnits \
            boundaryCondition constant conversionFactor
            parameter id* name value constant
            localParameter id* name value
            initialAssignment symbol*
            assignmentRule variable*
            rateRule variable*
            constraint
            reaction id* name reversible
            speciesReference id species* stoichiometry
            kineticLaw
            event id name useValuesFromTriggerTime
            eventAssignment variable*
            trigger initialValue persistent
            """);

    private static final List<String> IDLE_ELEMENTS = words(
            "notes annotation message listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes listOfModifiers");
    private static final List<String> IDLE_ATTRIBUTES =
            words("id name metaid sboTerm units substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits"
                    + " spatialSizeUnits outside compartmentType speciesType charge compartment constant fast");
    private static final List<String> IDS = words("id compartment species symbol variable conversionFactor");
    private static final List<String> NUMBERS =
            words("level version size spatialDimensions initialAmount initialConcentration value stoichiometry");

    final StringBuilder xml = new StringBuilder();
    final List<Place> places = new ArrayList<>();

    /** By the mark of a constraint: the words of its message. */
    final Map<String, String> messages = new HashMap<>();

    private final String core;
    private final Set<String> packages;
    private final Map<String, Place> ids = new HashMap<>();
    private final MathValidation math = new MathValidation(xml, places);

    DocumentValidation(Element root) {
        core = root.namespace();
        if (!root.name().equals("sbml") || !core.startsWith("http://www.sbml.org/sbml/level")) {
            throw root.wrong("this is XML, but not SBML, whose outermost element is `<sbml>` in SBML's namespace");
        }
        String edition = "Level " + root.attribute("level") + " Version " + root.attribute("version");
        if (!edition.matches("Level 2 Version [1-5]|Level 3 Version [12]")) {
            throw root.unsupported("SBML " + edition + "; convert the file to Level 2 or 3");
        }
        if (!core.startsWith("http://www.sbml.org/sbml/level" + root.attribute("level"))) {
            throw root.wrong("the namespace is not that of " + edition + "; make the two agree");
        }
        packages = Packages.check(root);
        if (root.children().stream().noneMatch(child -> child.name().equals("model"))) {
            throw root.wrong("this SBML document has no `<model>`");
        }
        copy(root, ids);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    private static Map<String, List<String>> table(String text) {
        return text.lines()
                .map(DocumentValidation::words)
                .collect(Collectors.toMap(row -> row.get(0), row -> row.subList(1, row.size())));
    }

    /** @param scope the ids among which this element's must be new */
    private void copy(Element element, Map<String, Place> scope) {
        String name = element.name();
        xml.append('<').append(name);
        if (name.equals("sbml")) {
            xml.append(" xmlns=\"").append(escaped(core)).append('"');
        } else if (ATTRIBUTES.containsKey(name) && !name.equals("trigger")) {
            xml.append(" metaid=\"p").append(places.size()).append('"');
            for (Element child : element.children()) {
                if (child.name().equals("message")) {
                    messages.put("p" + places.size(), child.text().toString());
                }
            }
            places.add(element.place());
        }
        copyAttributes(element, scope);
        xml.append('>');
        Map<String, Place> inner = name.equals("kineticLaw") ? new HashMap<>() : scope;
        for (Element child : children(element)) {
            if (child.name().equals("math")) {
                math.copy(child);
            } else {
                copy(child, inner);
            }
        }
        xml.append("</").append(name).append('>');
    }

    private List<Element> children(Element element) {
        List<String> allowed = CHILDREN.getOrDefault(element.name(), List.of());
        List<Element> kept = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Element child : element.children()) {
            String name = child.name();
            if (packages.contains(child.namespace()) || IDLE_ELEMENTS.contains(name)) {
                continue;
            }
            if (name.equals("algebraicRule")) {
                throw child.unsupported(
                        "algebraic rules; solve this one for its variable, and give that an assignment rule");
            }
            if (!allowed.contains(name) || !child.namespace().equals(core) && !name.equals("math")) {
                throw child.unsupported(
                        "`<" + name + ">` inside `<" + element.name() + ">`" + Spelling.hint(name, allowed));
            }
            if (!seen.add(name) && !element.name().startsWith("listOf")) {
                throw child.wrong(
                        "`<" + element.name() + ">` has a second `<" + name + ">`; join the two, or remove one");
            }
            kept.add(child);
        }
        kept.sort(Comparator.comparing(child -> allowed.indexOf(child.name())));
        return kept;
    }

    private void copyAttributes(Element element, Map<String, Place> scope) {
        List<String> known = new ArrayList<>();
        for (String attribute : ATTRIBUTES.getOrDefault(element.name(), List.of())) {
            String name = attribute.replace("*", "");
            known.add(name);
            if (!element.attribute(name).isEmpty()) {
                xml.append(' ')
                        .append(name)
                        .append("=\"")
                        .append(value(element, name))
                        .append('"');
            } else if (attribute.endsWith("*")) {
                throw element.wrong("this `<" + element.name() + ">` needs the attribute `" + name + "`");
            }
        }
        for (QName attribute : element.attributes().keySet()) {
            String name = attribute.getLocalPart();
            if (attribute.getNamespaceURI().isEmpty() && !known.contains(name) && !IDLE_ATTRIBUTES.contains(name)) {
                throw element.unsupported(
                        "the attribute `" + name + "` on `<" + element.name() + ">`" + Spelling.hint(name, known));
            }
        }
        if (!element.attribute("fast").isEmpty() && isTrue(element, "fast", element.attribute("fast"))) {
            throw element.unsupported(
                    "fast reactions; give `" + element.attribute("id") + "` large rate constants instead");
        }
        String id = known.contains("id") && !element.name().equals("model") ? element.attribute("id") : "";
        Place other = id.isEmpty() ? null : scope.putIfAbsent(id, element.place());
        if (other != null) {
            throw element.wrong("the id `" + id + "` is also used on line " + other.line() + "; rename one");
        }
    }

    private static String value(Element element, String attribute) {
        String value = element.attribute(attribute);
        if (attribute.equals("name")) {
            return escaped(value);
        }
        if (IDS.contains(attribute)) {
            return id(element, value);
        }
        return NUMBERS.contains(attribute)
                ? spelling(number(element, value))
                : String.valueOf(isTrue(element, attribute, value));
    }

    static String id(Element element, String text) {
        if (!ID.matcher(text).matches()) {
            throw element.wrong("`" + text
                    + "` is not an SBML id, which has only letters, digits and `_`, and starts with no digit");
        }
        return text;
    }

    static double number(Element element, String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw element.wrong("`" + text + "` is not a number; write one as in `0.25` or `2.5e-3`");
        }
        return Double.parseDouble(
                text.replaceFirst("(?i)inf(inity)?", "Infinity").replaceFirst("(?i)nan", "NaN"));
    }

    private static String spelling(double number) {
        if (Double.isFinite(number)) {
            return Numbers.exact(number);
        }
        return Double.isNaN(number) ? "NaN" : number > 0 ? "INF" : "-INF";
    }

    static boolean isTrue(Element element, String attribute, String value) {
        if (!List.of("true", "false", "1", "0").contains(value)) {
            throw element.wrong("`" + attribute + "` must be `true` or `false`, and is `" + value + "`");
        }
        return value.equals("true") || value.equals("1");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cc}", " ");
    }
}
