package org.eyam.internal.sbml;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.eyam.Model;
import org.eyam.Simulation;

/** The small models of the tests. */
final class Samples {
    private Samples() {}

    static Path folder() {
        try {
            return Path.of(Samples.class.getResource("/features").toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static Model feature(String name) {
        return Model.load(folder().resolve(name + ".xml"));
    }

    /** A document whose model holds this, from line 2 on. */
    static String document(String content) {
        return "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'><model>\n" + content
                + "\n</model></sbml>";
    }

    /** A model in which a rule sets {@code y} to some MathML, on line 3. */
    static String formula(String mathml) {
        return document(
                "<listOfParameters><parameter id='y' constant='false'/><parameter id='rate' value='2' constant='true'/></listOfParameters>\n"
                        + "<listOfRules><assignmentRule variable='y'><math xmlns='http://www.w3.org/1998/Math/MathML'>"
                        + mathml + "</math></assignmentRule></listOfRules>");
    }

    static double at(Model model, double time, String shown) {
        return Simulation.of(model).times(time).show(shown).run().table("path").numbers(shown)[0];
    }

    static void assertSays(String text, String... words) {
        for (String word : words) {
            assertTrue(text.contains(word), text);
        }
    }
}
