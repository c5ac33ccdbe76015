package org.eyam.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
    @Test
    void findsLikelySlipsOnly() {
        List<String> names = List.of("beta", "gamma", "S", "I", "s0", "S0");
        assertEquals("gamma", Spelling.closest("gama", names));
        assertEquals("beta", Spelling.closest("btea", names));
        assertEquals("I", Spelling.closest("i", names));
        assertEquals("S0", Spelling.closest("SO", List.of("s0", "S0")));
        assertNull(Spelling.closest("R", names));
        assertNull(Spelling.closest("delay", names));
    }

    @Test
    void hintsOrLists() {
        assertEquals("; did you mean `ssa`?", Spelling.hint("sas", List.of("ode", "ssa")));
        assertEquals("; the choices are `ode` and `ssa`", Spelling.hint("gillespie", List.of("ode", "ssa")));
        assertEquals("", Spelling.hint("x", List.of()));
        assertTrue(Spelling.hint("x", List.of("abcdefghijklm".split(""))).endsWith("`j` and 3 more"));
    }
}
