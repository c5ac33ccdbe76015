package org.eyam.internal.language;

import static org.eyam.internal.language.Texts.assertSays;
import static org.eyam.internal.language.Texts.parse;
import static org.eyam.internal.language.Texts.refusal;
import static org.eyam.internal.language.Texts.value;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The user's functions, and the rarer built-in ones. */
class FunctionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hill(3, 1) | 0.75
            hill(hill(1, 1), 1.5) | 0.25
            scaled(10) | 80
            weighted(1) + weighted(10) | 33
            sum(a in age, weighted(X[a])) | 9
            factorial(0) + factorial(4) | 25
            factorial(2.5) | NaN
            acosh(0.5) | NaN
            asinh(1e-20) * 1e20 | 1
            1 / inf | 0
            undefined | NaN
            """)
    void values(String expression, double wanted) {
        ParsedModel model = parse(
                "dim age = young, old; param k = 4; param undefined = nan; let doubled = 2 * k; state X[age] = [1, 2]; "
                        + "function hill(x, k) = x / (k + x); function scaled(k) = k * doubled; function weighted(w) = sum(a in age, w * X[a])");
        assertEquals(wanted, value(model, expression), 1e-15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            function f(x) = f(x); let y = f(1) | depends on itself
            function f(x) = x; let y = f(1, 2, 3) | write `f(x)`
            function f(x) = x; let y = f | give its arguments
            function f(x, x) = x | two arguments
            function exp(x) = x | built-in
            function f(x) = z | unknown name `z`
            function f(x) = x * X; param p = f(1) | changes over time
            function hill(x) = x; let y = hil(1) | did you mean `hill`
            """)
    void mistakes(String lines, String words) {
        assertSays(refusal("state X = 1; " + lines), words);
    }

    @Test
    void theFlatTextKeepsOptionsAndDirections() {
        String flat = parse(
                        "state A = 1; state B = 0; A <-> B @ A - B; when A > 1 after 2, priority B, from start, cancellable, trigger values: A = 0")
                .flatText();
        assertTrue(flat.contains("\nA <-> B @ A - B\n"), flat);
        assertTrue(
                flat.contains("when A > 1, after 2, priority B, from start, cancellable, trigger values: A = 0"), flat);
        assertEquals(flat, parse(flat).flatText());
    }
}
