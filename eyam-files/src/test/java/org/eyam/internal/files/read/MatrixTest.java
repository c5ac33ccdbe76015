package org.eyam.internal.files.read;

import static org.eyam.internal.files.read.Samples.matrix;
import static org.eyam.internal.files.read.Samples.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eyam.Chain;
import org.eyam.Model;
import org.eyam.data.Folder;
import org.eyam.internal.data.Matrix;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
    private static final double[][] CELLS = {{0.5, 0.5}, {0.25, 0.75}};

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".5,.5\n.25,.75",
                "1/2,1/2\n1/4,3/4\n",
                "0,5;0,5\n0,25;0,75\n",
                "0,5 0,5\n0,25 0,75\n",
                "0,5\t1/2\n25%\t75%\n",
                "# weather\n0.5, 0.5,\n\n0.25, 0.75,\n",
                "My chain\n0.5,0.5\n0.25,0.75\nSource: a book\n",
                "\"0,5\",\"0,5\"\n\"0,25\",\"0,75\"\n",
                "Chain of 2 states\n0.5 0.5\n0.25 0.75\nFrom page 12 of the book\n"
            })
    void withoutLabels(String text) {
        check(text, "", "", CELLS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,a,b/a,.5,.5/b,.25,.75                | a b | a b
            from,a,b/a,.5,.5/b,.25,.75            | a b | a b
            a,b/a,.5,.5/b,.25,.75                 | a b | a b
            a b/a .5 .5/b .25 .75                 | a b | a b
            a,b/.5,.5/.25,.75                     | ''  | a b
            a,.5,.5/b,.25,.75                     | a b | ''
            ,0,1/0,.5,.5/1,.25,.75                | 0 1 | 0 1
            state,0,1/0,.5,.5/1,.25,.75           | 0 1 | 0 1
            0 1/0 .5 .5/1 .25 .75                 | 0 1 | 0 1
            ,0,1+/0,.5,.5/1+,.25,.75              | 0 1+ | 0 1+
            ,V1,V2/1,.5,.5/2,.25,.75              | 1 2 | V1 V2
            ,0-4,5-9/0-4,.5,.5/5-9,.25,.75        | 0-4 5-9 | 0-4 5-9
            ,1,2/a,.5,.5/b,.25,.75                | a b | 1 2
            ,a,b/,-,(share)/a,.5,.5/b,.25,.75     | a b | a b
            Title,,,/,,a,b/,a,.5,.5/,b,.25,.75    | a b | a b
            Title,,,/,,1,2/,1,.5,.5/,2,.25,.75    | 1 2 | 1 2
            """)
    void withLabels(String text, String rows, String columns) {
        check(text.replace('/', '\n'), rows, columns, CELLS);
    }

    @Test
    void oneRowOrColumn() {
        check("1,2,3\n", "", "", new double[][] {{1, 2, 3}});
        check("1\n2\n", "", "", new double[][] {{1}, {2}});
        check("a,b\n1,2\n", "", "a b", new double[][] {{1, 2}});
        check("a,1\nb,2\n", "a b", "", new double[][] {{1}, {2}});
        check("age,size\na,1\nb,2\n", "a b", "size", new double[][] {{1}, {2}});
        check("size\n1,5\n2\n", "", "size", new double[][] {{1.5}, {2}});
        check("1", "", "", new double[][] {{1}});
    }

    @Test
    void tinyValuesAreKept() {
        check("-1e-20,1e-20\n3E-300,0\n", "", "", new double[][] {{-1e-20, 1e-20}, {3e-300, 0}});
    }

    @Test
    void fullWidthSignsAreRead() {
        check("－１．５,1.5\n2,-2\n", "", "", new double[][] {{-1.5, 1.5}, {2, -2}});
    }

    @Test
    void warningsReachTheReport() {
        Folder legacy = name -> new ByteArrayInputStream(",été\nété,1\n".getBytes(StandardCharsets.ISO_8859_1));
        Model model = Model.parse("dim d = été\nstate X[d] = table(\"f.csv\")", "m", legacy);
        for (Report report : List.of(Chain.read(legacy, "f.csv").run(), model.check())) {
            assertTrue(report.warnings().toString().contains("f.csv is not in UTF-8"), report.warnings()::toString);
        }
    }

    @Test
    void faultsAreNamed() {
        refused(() -> matrix(",a,b\na,1,0\nb,1\n"), "row 3", "`b`", "1 cell");
        refused(() -> matrix("1,0\n0,1,0\n"), "row 2", "3 cells");
        refused(() -> matrix("1\n0,1,0\n0,0,1\n"), "row 2");
        refused(() -> matrix(",a,b\na,1,x\nb,1,0\n"), "row 2", "`b`", "`x`");
        refused(() -> matrix("1,x\n1,0\n"), "row 1", "`x`");
        refused(() -> matrix("1,0,0\nO,1,0\n0,0,1\n"), "row 2", "`O`");
        refused(() -> matrix("O,1,0\n0,1,0\n0,0,1\n"), "row 1", "`O`");
        refused(() -> matrix("1,,0\n0,1,0\n0,0,1\n"), "row 1", "empty");
        refused(() -> matrix(",1.5,0\n0.5,-2.75,2.25\n1,2,-3\n"), "row 1", "empty");
        refused(() -> matrix("#DIV/0!,1.5,0\n0.5,-2.75,2.25\n1,2,-3\n"), "row 1", "#DIV/0!");
        refused(() -> matrix("1/0,1\n0,1\n"), "1/0");
        refused(() -> matrix(",a,b,c\na,1,0\nb,0,1\n"), "row 1", "labels");
        refused(() -> matrix("1.204;3\n5;7\n"), "1.204", "thousands");
        refused(() -> matrix("a,b\n"), "no table");
    }

    private static void check(String text, String rows, String columns, double[][] cells) {
        Matrix matrix = matrix(text);
        assertArrayEquals(cells, matrix.cells());
        assertEquals(rows, String.join(" ", matrix.rowLabels()));
        assertEquals(columns, String.join(" ", matrix.columnLabels()));
    }
}
