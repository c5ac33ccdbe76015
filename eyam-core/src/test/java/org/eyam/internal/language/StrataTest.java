package org.eyam.internal.language;

import static org.eyam.internal.language.Texts.assertSays;
import static org.eyam.internal.language.Texts.drift;
import static org.eyam.internal.language.Texts.parse;
import static org.eyam.internal.language.Texts.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.data.DataTable;
import org.eyam.internal.data.Matrix;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.data.RowTimes;
import org.eyam.internal.data.TableReader;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.expand.InputFiles;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;
import org.junit.jupiter.api.Test;

class StrataTest {
    @Test
    void aContactMatrixMixesTheAges() {
        ParsedModel parsed = parse(Texts.AGES.formatted("[[8, 3], [2, 5]]"));
        assertArrayEquals(new double[] {-3.96, -2, 1.46, 2, 2.5, 0}, drift(parsed), 1e-12);
        assertEquals("infection[adult]", parsed.model().transitions().get(1).name());
        for (String spelling :
                List.of("C[adult, child]", "`C[adult,child]`", "2 * `I[child]` / 10", "C[\"adult\", child]")) {
            assertEquals(2, value(parsed, spelling));
        }
        assertEquals(2990, value(parsed, "sum(S)"));
        assertEquals(5, value(parsed, "sum(a in age, b in age if a != b, C[a, b])"));
        assertEquals(990, value(parse(parsed.flatText()), "S[child]"));
        assertEquals(3, parsed.expression("count(recovery[adult])", "--show").index());
        assertEquals(
                List.of(2, 3),
                parsed.measure("total(recovery)").of().args().stream()
                        .map(Expr::index)
                        .toList());
    }

    @Test
    void numberedDimensionsAllowArithmeticAndFilters() {
        ParsedModel parsed = parse(
                "dim patch = 0 .. 2; state X[p in patch] = 10 * p + 1; "
                        + "move[p in patch if p < 2]: X[p] -> X[p + 1] @ X[p]; dX[p in patch if p != 1]/dt = p; dX[1]/dt = 100");
        assertArrayEquals(new double[] {-1, 90, 13}, drift(parsed));
        assertSays(assertThrows(InputException.class, () -> value(parsed, "count(move[2])")), "leaves this one out");
    }

    @Test
    void aConditionGuardsAnIndex() {
        ParsedModel parsed = parse("param n = 3; param k = 2; dim patch = 1 .. n; state X[patch] = [1, 2, 4]; "
                + "dX[p in patch]/dt = if(p > 1, X[p - 1], 0) + if(t >= 0 and p < n, X[p + 1], 0) + if(p >= k, 100, 0); "
                + "let rises[p in patch] = p < n and X[p + 1] > X[p]");
        assertArrayEquals(new double[] {2, 105, 102}, drift(parsed));
        assertEquals(2, value(parsed, "sum(rises)"));
        assertEquals(Set.of("n"), parsed.structural());
        assertEquals(4, value(parsed, "X[n]"));
        assertSays(assertThrows(InputException.class, () -> value(parsed, "X[k]")), "cannot use the parameter `k`");
    }

    @Test
    void labelsCompareAndServeSmallerDimensions() {
        ParsedModel parsed = parse("dim age = `0-4`, teen, adult; dim old = adult, teen; dim year = 1990, 2000; "
                + "state S[a in age] = if(a == teen, 5, a > teen); state T[old] = 2 * pop[old]; param pop[age] = [1, 2, 3]; "
                + "state Y[y in year] = y");
        assertArrayEquals(
                new double[] {0, 5, 1, 6, 4, 1990, 2000}, parsed.scenario().starts());
        assertEquals(0, value(parsed, "S[0-4]"));
    }

    @Test
    void eventsAndObservationsTakeStrata() {
        FlatModel model = parse(Texts.AGES.formatted("1") + "; at 5: S[a in age] = S[a] / 2, I[child] = 0; "
                        + "when[a in age] I[a] > 9: C[a, b in age] = 0; observe new[a in age] ~ poisson(count(infection[a])); "
                        + "observe I[adult] = I[adult]")
                .model();
        assertEquals(
                List.of(List.of(0, 1, 2), List.of(0, 1), List.of(2, 3)),
                model.events().stream()
                        .map(event -> event.assignments().stream()
                                .map(set -> set.target().index())
                                .toList())
                        .toList());
        assertEquals(
                List.of("new[child]", "new[adult]", "I[adult]"),
                model.observations().stream().map(Observation::column).toList());
    }

    @Test
    void tenThousandPatchesShareTheirCommonSums() {
        FlatModel model = parse(
                        "dim patch = 1 .. 10000; state S[patch] = 99; state I[patch] = 1; "
                                + "[p in patch]: S[p] -> I[p] @ S[p] * (sum(q in patch, 2 * I[q]) + sum(S) + I[mod(p, 10000) + 1])")
                .model();
        assertEquals(10_000, model.transitions().size());
        assertTrue(Expr.nodes(model.drift()).size() < 200_000);
    }

    private static ParsedModel reading(Matrix matrix, String text) {
        TableReader reader = new TableReader() {
            @Override
            public DataTable data(Opener folder, String name, ReadingOptions options) {
                return DataTable.builder(name, RowTimes.of(0, 0.5, 1))
                        .build()
                        .with("level", 0, Double.NaN, 4)
                        .with("child", 1, 2, 3)
                        .with("adult", 4, 5, 6);
            }

            @Override
            public Matrix matrix(Opener folder, String name, ReadingOptions options) {
                return matrix;
            }
        };
        String whole = "dim age = child, adult; dim n = 1 .. 2; state X = 0; " + text;
        return ParsedModel.parse(whole.replace("; ", "\n"), "m", new InputFiles(Texts.NOWHERE, reader));
    }

    private static double[] table(String declaration, String rows, String columns, double[]... cells) {
        Matrix matrix = new Matrix("c.csv", labels(rows), labels(columns), cells, List.of());
        return reading(matrix, "param " + declaration).scenario().parameters();
    }

    private static List<String> labels(String labels) {
        return labels.isEmpty() ? List.of() : List.of(labels.split(" "));
    }

    @Test
    void tablesAreMatchedByLabel() {
        String square = "C[age, age] = table(\"c.csv\")";
        double[][] cells = {{1, 2}, {3, 4}};
        assertArrayEquals(new double[] {1, 2, 3, 4}, table(square, "", "", cells));
        assertArrayEquals(new double[] {3, 4, 1, 2}, table(square, "Adult child", "child adult", cells));
        assertArrayEquals(new double[] {4, 3, 2, 1}, table(square, "", "adult child", cells));
        assertArrayEquals(new double[] {1, 2, 3, 4}, table("C[n, n] = table(\"c.csv\")", "0-4 5-9", "0-4 5-9", cells));
        assertSays(
                assertThrows(InputException.class, () -> table(square, "kid adult", "", cells)),
                "lacks the label `child`");
        assertSays(assertThrows(InputException.class, () -> table(square, "", "", cells[0])), "has 1 × 2 numbers");
    }

    @Test
    void vectorsComeAsRowsOrColumns() {
        String vector = "N[age] = table(\"c.csv\")";
        double[] wanted = {7, 9};
        assertArrayEquals(wanted, table(vector, "", "adult child", new double[] {9, 7}));
        assertArrayEquals(wanted, table(vector, "adult child", "size", new double[][] {{9}, {7}}));
        assertArrayEquals(wanted, table(vector, "", "", new double[][] {{0, 7}, {1, 9}}));
        assertArrayEquals(wanted, table("N[n] = table(\"c.csv\")", "", "", new double[][] {{2, 9}, {1, 7}}));
        assertArrayEquals(wanted, table("N[age] = table(\"c.csv\", \"b\")", "child adult", "a b", new double[][] {
            {5, 7}, {5, 9}
        }));
        assertSays(
                assertThrows(InputException.class, () -> table(vector, "", "", new double[][] {{5, 7}, {5, 9}})),
                "choose a column");
    }

    @Test
    void inputsAreSeriesThatSkipEmptyCells() {
        assertArrayEquals(
                new double[] {3}, drift(reading(null, "input u = series(\"u.csv\", \"level\", linear); -> X @ u")));
        ParsedModel ages = reading(null, "input u[a in age] = series(\"u.csv\", a, step); -> X @ sum(u)");
        assertArrayEquals(new double[] {7}, drift(ages));
        assertEquals(List.of("u.csv"), ages.files());
        assertSays(
                assertThrows(InputException.class, () -> reading(null, "input u = series(\"u.csv\", \"x\", step)")),
                "m:4:27: `u.csv` has no column `x`; the choices are");
    }
}
