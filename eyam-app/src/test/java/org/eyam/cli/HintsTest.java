package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A newcomer's slips are answered with their mend. */
class HintsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sir                            | `eyam simulate sir`
            simulate sir beta=1            | `--set beta=1`
            fit sir cases.csv              | `--data cases.csv`
            convert sir sir.xml            | `--out sir.xml`
            convert sir -o sir.xml         | did you mean `--out`?
            simulate sir --time 5          | did you mean `--times`?
            simulate sir --data cases.csv  | it belongs to `compare`, `sweep`, `score`, `fit`
            exact sir                      | `transient`
            chain sis --method dtmc        | `--dt 0.1`
            chain sis --method ode         | are `ssa`, `dtmc` and
            compare sir --from 3           | no data of its own
            """)
    void theMendIsNamed(String words, String mend) {
        Run.eyam(words).refused(mend);
    }

    @Test
    void aQuestionsHelpHasOnlyItsOptions() {
        String help = Run.eyam("exact final --help").output();
        assertTrue(help.startsWith("Usage: eyam exact final MODEL") && help.contains("--of EXPR"), help);
        assertFalse(help.contains("--when") || help.contains("--until"), help);
    }

    @Test
    void analyseIsAnalyze() {
        assertEquals(Run.eyam("analyze sir").output(), Run.eyam("analyse sir").output());
    }
}
