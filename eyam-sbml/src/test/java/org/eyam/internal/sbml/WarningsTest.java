package org.eyam.internal.sbml;

import static org.eyam.internal.sbml.Samples.assertSays;
import static org.eyam.internal.sbml.Samples.document;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.eyam.Chain;
import org.eyam.Exact;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a job on an SBML model is told of its constraints and its units. */
class WarningsTest {
    private static final String MATH = "<math xmlns='http://www.w3.org/1998/Math/MathML'>%s</math>";

    /** Ten of X decay at rate 1. */
    private static final String DECAY = "<listOfCompartments><compartment id='c' size='1'/></listOfCompartments>"
            + "<listOfSpecies><species id='X' compartment='c' initialAmount='10'/></listOfSpecies>"
            + "<listOfReactions><reaction id='r' reversible='false'><listOfReactants>"
            + "<speciesReference species='X' stoichiometry='1'/></listOfReactants><kineticLaw>"
            + MATH.formatted("<ci>X</ci>") + "</kineticLaw></reaction></listOfReactions>";

    private static String above(int level, String message) {
        return "<constraint>" + MATH.formatted("<apply><gt/><ci>X</ci><cn>" + level + "</cn></apply>") + message
                + "</constraint>";
    }

    private static String warnings(Model model, Method method) {
        return Simulation.of(model)
                .method(method)
                .seed(1)
                .until(30)
                .run()
                .warnings()
                .toString();
    }

    @Test
    void aConstraintGivesItsOwnMessage() {
        String message =
                "<message><p xmlns='http://www.w3.org/1999/xhtml'>Half of\n <b>`X`</b> is gone # $1</p></message>";
        Model model = Model.parse(
                document(DECAY + "<listOfConstraints>" + above(1, "") + above(5, message) + "</listOfConstraints>"));
        String words = "Half of 'X' is gone # $1";
        String told = warnings(model, Method.ODE);
        assertSays(told, "constraint 2 fails at time 0.693147", words);
        assertFalse(told.contains("constraint 1") || told.contains("stop when"), told);
        assertSays(warnings(model, Method.SSA), words);
        assertSays(warnings(Model.parse(model.text()), Method.ODE), words);
        assertSays(Exact.of(model).finalLaw("X").warnings().toString(), words);
    }

    @Test
    void aConstraintWithoutAMessageGivesItsCondition() {
        assertSays(warnings(Samples.feature("constraint"), Method.ODE), "at time 1.5", "x < 1.5 does not hold");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            3 | ""     | ""                                       | false
            3 | item   | ""                                       | false
            3 | mole   | ""                                       | true
            3 | u      | kind='mole' scale='-3'                   | true
            3 | u      | kind='mole' multiplier='1.66053907e-24'  | false
            2 | ""     | ""                                       | true
            2 | substance | kind='item'                           | false
            """)
    void molesAreNotCountedUnannounced(int level, String unit, String definition, boolean molar) {
        String units = definition.isEmpty()
                ? ""
                : "<listOfUnitDefinitions><unitDefinition id='" + unit + "'><listOfUnits><unit " + definition
                        + "/></listOfUnits></unitDefinition></listOfUnitDefinitions>";
        String xml = document(units + DECAY);
        Model model = Model.parse(
                level == 2
                        ? xml.replace(
                                "level3/version2/core' level='3' version='2'", "level2/version4' level='2' version='4'")
                        : xml.replace("<model>", "<model substanceUnits='" + unit + "'>"));
        assertEquals("[]", warnings(model, Method.ODE));
        for (String told : List.of(
                warnings(model, Method.SSA),
                warnings(Model.parse(model.text()), Method.SDE),
                Exact.of(model).finalLaw("X").warnings().toString(),
                Chain.of(model).run().warnings().toString())) {
            assertEquals(molar, told.contains("`X` in moles"), told);
        }
    }
}
