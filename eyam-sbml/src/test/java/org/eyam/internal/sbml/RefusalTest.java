package org.eyam.internal.sbml;

import static org.eyam.internal.sbml.Samples.assertSays;
import static org.eyam.internal.sbml.Samples.document;
import static org.eyam.internal.sbml.Samples.formula;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eyam.Model;
import org.eyam.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong or unsupported is refused, with the file and the line. */
class RefusalTest {
    @TempDir
    Path folder;

    private String refusal(String xml) throws IOException {
        Path file = Files.writeString(folder.resolve("m.xml"), xml);
        return assertThrows(InputException.class, () -> Model.load(file)).getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <listOfRules><algebraicRule/></listOfRules> | not support algebraic rules
            <listOfReactions><reaction id='r' fast='true'/></listOfReactions> | not support fast reactions
            <listOfSpecies><specie id='s'/></listOfSpecies> | did you mean `species`
            <listOfParameters><parameter id='k' vaule='1'/></listOfParameters> | did you mean `value`
            <listOfParameters><parameter id='k' value='1,5'/></listOfParameters> | `1,5` is not a number
            <listOfParameters><parameter id='k' constant='yes'/></listOfParameters> | must be `true` or `false`
            <listOfParameters><parameter id='a b'/></listOfParameters> | not an SBML id
            <listOfParameters><parameter/></listOfParameters> | needs the attribute `id`
            <listOfParameters><parameter id='k'/><parameter id='k'/></listOfParameters> | also used on line 2
            <listOfSpecies><species id='s' compartment='c'/></listOfSpecies> | `c` is not defined
            <listOfCompartments><compartment id='c'/></listOfCompartments><listOfSpecies><species id='s' compartment='c' initialConcentration='1'/></listOfSpecies> | `c`, which has no value
            <listOfRules></listOfEvents> | not well-formed
            """)
    void parts(String content, String words) throws IOException {
        assertSays(refusal(document(content)), "m.xml:2:", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <ci>rats</ci> | `rats` is not defined; did you mean `rate`?
            <apply><ci>f</ci><cn>1</cn></apply> | `f` is not defined
            <ci>y</ci> | depends on itself
            <apply><csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/><ci>rate</ci></apply> | takes a value and a length
            <apply><diff/><ci>rate</ci></apply> | not support the operator `<diff>`
            <apply><divide/><cn>1</cn></apply> | cannot take 1 operand
            <piecewise><piece><cn>1</cn></piece></piecewise> | a value and then a condition
            <cn base='2'>11</cn> | not support numbers
            rate * 2 | one MathML element
            """)
    void mathematics(String mathml, String words) throws IOException {
        assertSays(refusal(formula(mathml)), "m.xml:3:", words);
    }

    @Test
    void otherDocuments() throws IOException {
        assertSays(refusal("<html/>"), "m.xml:1:", "not SBML");
        assertSays(refusal(""), "m.xml:1:", "ends too soon");
        assertSays(
                refusal("<sbml xmlns='http://www.sbml.org/sbml/level1' level='1' version='2'/>"),
                "not support SBML Level 1");
        assertSays(refusal(formula("<apply><abs/>".repeat(700) + "<cn>1</cn>" + "</apply>".repeat(700))), "nested");
    }

    @Test
    void aFileCutAnywhere() throws IOException {
        String whole = Files.readString(Samples.folder().resolve("events.xml")).strip();
        for (int length = 1; length < whole.length(); length += 37) {
            assertSays(refusal(whole.substring(0, length)), "m.xml:");
        }
    }

    /** A model in which {@code y} is 4, with a package declared and something more in it. */
    private static String declaring(String name, boolean required, String content) {
        String namespace = "http://www.sbml.org/sbml/level3/version1/" + name + "/version1";
        return formula("<cn>4</cn>")
                .replace("<sbml", "<sbml xmlns:p='" + namespace + "' p:required='" + required + "'")
                .replace("</model>", content + "</model>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        layout  | false | <p:listOfLayouts><p:layout/></p:listOfLayouts>
        comp    | true  | ""
        comp    | true  | <p:listOfSubmodels/><p:listOfPorts><p:port p:idRef='y'/></p:listOfPorts>
        distrib | true  | <annotation><p:anything/></annotation>
        fbc     | false | <listOfCompartments><compartment id='c' size='1' p:charge='2'/></listOfCompartments>
        """)
    void aPackageThatChangesNothingIsPassedOver(String name, boolean required, String content) {
        assertEquals(4, Samples.at(Model.parse(declaring(name, required, content)), 0, "y"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        comp    | true  | <p:listOfSubmodels><p:submodel/></p:listOfSubmodels>
        comp    | true  | <listOfCompartments><compartment id='c'><p:replacedBy/></compartment></listOfCompartments>
        multi   | true  | <listOfCompartments><compartment id='c' p:isType='true'/></listOfCompartments>
        fbc     | false | <listOfReactions><reaction id='r' p:upperFluxBound='rate'/></listOfReactions>
        distrib | true  | <listOfConstraints><constraint><math><csymbol definitionURL='http://www.sbml.org/sbml/symbols/distrib/normal'/></math></constraint></listOfConstraints>
        """)
    void aPackageIsRefusedWhereItIsUsed(String name, boolean required, String content) throws IOException {
        assertSays(
                refusal(declaring(name, required, content)), "m.xml:4:", "not support the SBML package `" + name + "`");
    }

    @Test
    void noEntityIsRead() throws IOException {
        Path other = Files.writeString(folder.resolve("value.txt"), "42");
        String xml = "<!DOCTYPE sbml [<!ENTITY value SYSTEM '" + other.toUri() + "'>]>" + formula("<cn>&value;</cn>");
        assertSays(refusal(xml), "DOCTYPE is not supported");
    }
}
