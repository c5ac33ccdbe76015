package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.NAN;
import static org.eyam.internal.files.read.Samples.NONE;
import static org.eyam.internal.files.read.Samples.column;
import static org.eyam.internal.files.read.Samples.read;
import static org.eyam.internal.files.read.Samples.refused;
import static org.eyam.internal.files.read.Samples.times;
import static org.eyam.internal.files.read.Samples.warns;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.internal.files.cell.Numeral;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersInCellsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,234.5     | 1234.5
            1.234,5     | 1234.5
            1 234,5     | 1234.5
            1\u202F234  | 1234
            1'234.5     | 1234.5
            1.234.567   | 1234567
            1,234,567   | 1234567
            12,34,567   | 1234567
            0,125       | 0.125
            1234.567    | 1234.567
            −2,5        | -2.5
            +.5         | 0.5
            ０．７５    | 0.75
            1,5E+03     | 1500
            1e-300      | 1e-300
            12,5 %      | 0.125
            9007199254740991 | 9007199254740991
            """)
    void spellings(String text, double value) {
        column(read("day;n\n1;" + text + "\n"), "n", value);
    }

    @Test
    void digitsAreRoundedAsJavaRoundsThem() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 50_000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                    .toPlainString();
            assertEquals(Double.parseDouble(text), Numeral.of(text).asDecimal(), text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2B", ">5", "1.2.3", "12 34", "1e", "1e999", "inf", "0x10", "5d", "1,23,4", "#DIV/0!", "3-4", "2,5"
            })
    void aCellThatIsNoNumberIsNamed(String text) {
        Data data = read("day;in bed;other\n1;3.5;1\n2;8.5;2\n3;" + text + ";3\n");
        refused(() -> data.column("in_bed"), "`" + text + "`", "row 4", "`in bed`");
        warns(data, "`" + text + "`", "row 4", "`in bed`");
        column(data, "other", 1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "n/a", "#N/A", "NaN", "null", "-", "–", ".", "..", ":", "n.d.", "k. A."})
    void marksForAMissingValue(String text) {
        column(read("day;n\n1;" + text + "\n2;8\n"), "n", NAN, 8);
    }

    @Test
    void aMarkInDoubtIsSettledByTheFileOrRefused() {
        String doubt = "day;n\n1;987\n2;1.204\n";
        refused(() -> read(doubt), "1.204", "row 3", "--decimal");
        refused(() -> read(doubt.replace(';', '\t')), "--decimal");
        column(read(doubt, NONE.decimal(DataOptions.DecimalMark.COMMA)), "n", 987, 1204);
        column(read(doubt, NONE.decimal(DataOptions.DecimalMark.POINT)), "n", 987, 1.204);
        column(read(doubt + "3;1.204.000\n"), "n", 987, 1204, 1204000);
        column(read(doubt + "3;0.5\n"), "n", 987, 1.204, 0.5);
        column(read(doubt.replace(';', ',')), "n", 987, 1.204);
        column(read("day,n\n1,987\n2,\"1,204\"\n"), "n", 987, 1204);
        column(read("day;g;n\n1;a;1,204\n1;b;2,5\n", NONE.where("g", "a")), "n", 1.204);
        times(read("t;n\n0,5;1\n1,125;2\n"), 0.5, 1.125);
    }

    @Test
    void namesMatchLooselyAndCanBeChosen() {
        String text = "day,New Cases,S,s,note\n1,3,4,5,x\n";
        Data data = read(text, NONE.column("ill", "new_cases"));
        column(data, "newcases", 3);
        column(data, "ill", 3);
        column(data, "s", 5);
        assertFalse(data.has("dead"));
        refused(() -> data.column("dead"), "`New Cases`", "--column dead=");
        refused(() -> data.column("note"), "`x`", "row 2");
        refused(() -> read(text, NONE.column("ill", "old")), "--column", "`old`");
    }
}
