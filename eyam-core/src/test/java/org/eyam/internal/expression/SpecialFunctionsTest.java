package org.eyam.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;

class SpecialFunctionsTest {
    @Test
    void theyAgreeWithCommonsNumbers() {
        for (double x = 1e-9; x < 1e6; x *= 1.07) {
            assertEquals(1, SpecialFunctions.erf(x) / Erf.value(x), 2e-15, "erf " + x);
            assertEquals(-SpecialFunctions.erf(x), SpecialFunctions.erf(-x));
            assertEquals(
                    Math.log(Erfcx.value(x)) - x * x, SpecialFunctions.logErfc(x), 2e-15 * (1 + x * x), "erfc " + x);
            assertEquals(LogGamma.value(x), SpecialFunctions.logGamma(x), 1e-13 * (1 + Math.abs(LogGamma.value(x))));
            assertEquals(Digamma.value(x), SpecialFunctions.digamma(x), 1e-7 * (1 + Math.abs(Digamma.value(x))));
        }
        assertEquals(1, SpecialFunctions.erf(Double.POSITIVE_INFINITY));
        assertEquals(Double.NaN, SpecialFunctions.erf(Double.NaN));
    }

    @Test
    void theGammaFamilyHasItsClosedForms() {
        assertEquals(-0.5772156649015329, SpecialFunctions.digamma(1), 1e-15);
        assertEquals(Math.PI * Math.PI / 2, SpecialFunctions.polygamma(1, 0.5), 1e-14);
        assertEquals(Math.pow(Math.PI, 4) / 15, SpecialFunctions.polygamma(3, 1), 1e-14);
        assertEquals(-2 * 1.2020569031595943, SpecialFunctions.polygamma(2, 1), 1e-14);
        assertEquals(Math.log(2 * Math.sqrt(Math.PI)), SpecialFunctions.logGamma(-0.5), 1e-15);
        assertEquals(Double.POSITIVE_INFINITY, SpecialFunctions.logGamma(-3));
        assertEquals(Double.POSITIVE_INFINITY, SpecialFunctions.logGamma(0));
    }
}
