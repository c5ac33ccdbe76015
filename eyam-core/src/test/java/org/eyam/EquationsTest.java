package org.eyam;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a - (b - x);     a-\\left(b-x\\right)
            a * -b;          a\\,\\left(-b\\right)
            -(a + b) * x;    -\\left(a+b\\right)\\,x
            a + -b * x;      a-b\\,x
            a - -b * x;      a-\\left(-b\\,x\\right)
            a / (b * x);     \\frac{a}{b\\,x}
            (a^b)^x;         {\\left({a}^{b}\\right)}^{x}
            (-a)^2;          {\\left(-a\\right)}^{2}
            (a / b)^2;       {\\left(\\frac{a}{b}\\right)}^{2}
            x * 2 * 3;       x\\cdot 2\\cdot 3
            2 * (a / b);     2\\cdot \\frac{a}{b}
            x * 2^a;         x\\cdot {2}^{a}
            1e-30 * x;       1\\times 10^{-30}\\,x
            (x > a) * b;     \\left(x>a\\right)\\,b
            """)
    void keepsTheMeaningOfAFormula(String formula, String tex) {
        Model model = Model.parse("param a = 1\nparam b = 2\nstate x = 1\nlet y = " + formula);
        assertEquals(List.of(tex), TexEquations.of(model).table("definitions").column("tex"));
    }

    @Test
    void writesNamesAsSymbolsOrAsText() {
        Model model = Model.parse("dim d = u\nstate beta_1 = 1\nstate a21 = 1\nstate S[d] = 1\nstate `\\x{%` = 1");
        assertEquals(
                List.of(
                        "{\\beta}_{\\text{1}}",
                        "a_{\\text{21}}", "S_{\\text{u}}", "\\textit{\\textbackslash{}x\\{\\%}"),
                TexEquations.of(model).table("equations").column("symbol"));
    }

    @Test
    void tellsChangesByDeclaredState() {
        Table changes = TexEquations.of(Model.parse("""
                state A = 9
                state B = 0
                ripen: A -> B after erlang(3, 2)
                split: A -> 2 B @ A
                """)).table("changes");
        assertEquals(List.of("ripen", "ripen", "split", "split"), changes.column("transition"));
        assertEquals(List.of(-1.0, 1.0, -1.0, 2.0), changes.column("change"));
    }
}
