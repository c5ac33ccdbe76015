package org.eyam.internal.sbml;

import static org.eyam.internal.sbml.Samples.assertSays;
import static org.eyam.internal.sbml.Samples.at;
import static org.eyam.internal.sbml.Samples.feature;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.Method;
import org.eyam.Model;
import org.eyam.Simulation;
import org.eyam.error.InputException;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each feature against values worked out by hand. */
class ImportTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            concentrations       | A = 6 * exp(-0.5); B = 12 * (1 - exp(-0.5)); decay = 1.5 * exp(-0.5); c = 2
            boundary             | X = 18; Source = 4.5; Fixed = 2
            local-parameters     | X = 2; Y = 12; k = 100; two_k = 2; own = 3
            functions            | x = 34
            initial-assignments  | c = 4; A = 12; k = 5; fixed = 20; then = 2; now = 7
            rules                | c = 3; A = 15; B = 45; D = 6
            assigned-compartment | c = 4; A = 16
            stoichiometry        | X = 6; Y = 18; Z = -12; n = 2
            conversion-factors   | X = 12; Y = 2
            rates                | A = 6; flux = 12; slope = 3
            reserved-names       | `t` = 5; im = 6; inf = 3; nan = 4; 1 / huge = 0; undefined != undefined = 1
            no-state             | y = 4
            reversible           | B = 40 / 3 * (1 - exp(-6)); flip = 40 * exp(-6)
            events               | x = 0.5; laps = 2; A = 10; c = 4; early = 1; never = 0
            delays               | early = 1; late = 1.5; kept = 1; dropped = 0
            priorities           | digits = 31; seen = 5
            constraint           | x = 1.5
            level-2              | A = 24; E = 3
            """)
    void valuesAtTimeTwo(String name, String expectations) {
        Model model = feature(name);
        for (String expectation : expectations.split("; ")) {
            String[] sides = expectation.split(" = ");
            assertEquals(at(model, 0, sides[1]), at(model, 2, sides[0]), 1e-6, expectation);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            plus, , 0
            times, , 1
            minus, 3, -3
            power, -2 2, 4
            root, 9, 3
            log, 1000, 3
            ln, 2, 0.6931471805599453
            ceiling, -1.5, -1
            factorial, 5, 120
            quotient, -7 2, -3
            rem, -7 2, -1
            max, 4, 4
            min, 4 2 3, 2
            and, , 1
            or, 5, 1
            xor, 1 2 3, 1
            xor, 1 0 3, 0
            implies, 1 0, 0
            lt, 1 2 2, 0
            leq, 1 2 2, 1
            eq, 2 2 2, 1
            sec, 1, 1.8508157176809255
            csc, 1, 1.1883951057781212
            cot, 1, 0.6420926159343306
            sech, 1, 0.6480542736638855
            csch, 1, 0.8509181282393216
            coth, 1, 1.3130352854993315
            arcsin, 0.5, 0.5235987755982989
            arcsec, 2, 1.0471975511965979
            arccsc, 2, 0.5235987755982989
            arccot, -1, -0.7853981633974483
            arcsinh, -1, -0.881373587019543
            arccosh, 2, 1.3169578969248166
            arctanh, 0.5, 0.5493061443340548
            arcsech, 0.5, 1.3169578969248166
            arccsch, 1, 0.881373587019543
            arccoth, 2, 0.5493061443340548
            """)
    void operators(String operator, String operands, double value) {
        String numbers = operands == null ? "" : operands.replaceAll("\\S+", "<cn>$0</cn>");
        assertEquals(value, value("<apply><" + operator + "/>" + numbers + "</apply>"), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <cn type='integer'> 30000000000 </cn> | 3e10
            <cn type='rational'>1<sep/>4</cn> | 0.25
            <cn type='e-notation'> 1.1 <sep/> -3 </cn> | 0.0011
            <csymbol definitionURL='http://www.sbml.org/sbml/symbols/avogadro'/> | 6.02214179e23
            <apply><log/><logbase><cn>4</cn></logbase><cn>16</cn></apply> | 2
            <apply><root/><degree><cn>4</cn></degree><cn>16</cn></apply> | 2
            <apply><minus/><cn>1</cn><apply><minus/><cn>2</cn><cn>4</cn></apply></apply> | 3
            <apply><power/><apply><power/><cn>2</cn><cn>3</cn></apply><cn>2</cn></apply> | 64
            <semantics><ci>rate</ci><annotation>two</annotation></semantics> | 2
            <piecewise><piece><cn>1</cn><false/></piece></piecewise> | NaN
            <piecewise><otherwise><pi/></otherwise></piecewise> | 3.141592653589793
            <apply><minus/><infinity/></apply> | -Infinity
            """)
    void numbersAndQualifiers(String mathml, double value) {
        assertEquals(value, value(mathml));
    }

    private static double value(String mathml) {
        return at(Model.parse(Samples.formula(mathml)), 0, "y");
    }

    @Test
    void aLongPiecewiseTakesItsFirstTruePiece() {
        String pieces = IntStream.range(0, 400)
                .mapToObj(i -> "<piece><cn>" + i + "</cn><apply><gt/><cn>" + i
                        + "</cn><apply><times/><cn>150</cn><ci>rate</ci></apply></apply></piece>")
                .collect(Collectors.joining());
        assertEquals(301, value("<piecewise>" + pieces + "</piecewise>"));
    }

    @Test
    void theTextIsReadable() {
        assertEquals("""
                # Decay of a concentration
                # From SBML Level 3 Version 2. A species' name stands for its amount.

                param c = 2    # compartment
                param k = 0.5

                state A = 3 * c    # Substrate
                state B = 0

                decay: A -> 2 B @ k * (A / c)
                """, feature("concentrations").text());
    }

    @Test
    void whatIsMadeFromASetValueFollowsIt() {
        assertEquals(70, at(feature("initial-assignments").with("k_start", 7), 2, "fixed"));
        assertEquals(40, at(feature("conversion-factors").with("all", 10), 2, "X"), 1e-9);
    }

    /** Each of 20 molecules is B with probability 2/3. Five standard errors give a false alarm in 2 million. */
    @Test
    void aReversibleReactionIsSplit() {
        Table summary = Simulation.of(feature("reversible"))
                .method(Method.SSA)
                .runs(4000)
                .seed(1)
                .times(8)
                .show("B")
                .run()
                .table("summary");
        double sd = Math.sqrt(20 * 2.0 / 9);
        assertEquals(40.0 / 3, summary.numbers("mean")[0], 5 * sd / Math.sqrt(4000));
        assertEquals(sd, summary.numbers("sd")[0], 5 * sd / Math.sqrt(8000));
        assertSays(feature("reversible").text(), "flip: A <-> B @ 2 * (1 - loss) * on * A, 2 * (1 - loss) * off * B");
    }

    @ParameterizedTest
    @CsvSource({"net-rate, swing, SSA", "net-rate, swing, SDE", "net-rate, swing, TAU", "stoichiometry, make_X, SSA"})
    void stochasticMethodsRefuseANetRate(String name, String reaction, Method method) {
        Simulation job = Simulation.of(feature(name)).until(1);
        job.run();
        assertSays(
                assertThrows(InputException.class, () -> job.method(method).run())
                        .getMessage(),
                name + ".xml:",
                "`" + reaction + "`",
                "support",
                "<reaction");
    }

    @Test
    void aCompartmentTheSizeOfACell() {
        String math = "<kineticLaw><math xmlns='http://www.w3.org/1998/Math/MathML'>%s</math></kineticLaw>";
        String x = "<speciesReference species='X' stoichiometry='1'/>";
        Model cell = Model.parse(
                Samples.document("<listOfCompartments><compartment id='c' size='1e-15'/></listOfCompartments>"
                        + "<listOfSpecies><species id='X' compartment='c' initialConcentration='0'/></listOfSpecies>"
                        + "<listOfReactions><reaction id='make' reversible='false'><listOfProducts>" + x
                        + "</listOfProducts>"
                        + math.formatted("<ci>c</ci>")
                        + "</reaction><reaction id='lose' reversible='false'><listOfReactants>" + x
                        + "</listOfReactants>" + math.formatted("<apply><times/><ci>c</ci><cn>5</cn><ci>X</ci></apply>")
                        + "</reaction></listOfReactions>"));
        assertEquals((1 - Math.exp(-5)) / 5, at(cell, 1, "X / c"), 1e-8);
    }
}
