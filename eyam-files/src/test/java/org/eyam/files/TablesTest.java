package org.eyam.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eyam.error.InputException;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Text, CSV, JSON and the page's tables. */
class TablesTest {
    static String render(Rendering rendering, Format format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            rendering.write(format, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    private static String render(Table table, Format format) {
        return render(Reports.of(new ReportBuilder("T").table(table).build()), format);
    }

    private static List<String> csvCells(Object... cells) {
        Table table = ReportTables.computed("t", List.of("x"), cells.length, i -> ReportTables.row(cells[i]));
        return render(table, Format.CSV).lines().skip(1).toList();
    }

    @Test
    void numbersAreShortAndPlain() {
        // Java 17's Double.toString gives the last two more digits than they need.
        assertEquals(
                List.of(
                        "0 0 -3 0.1 0.00001 -0.00025 1e-6 12345678.5 60000000 1e16 -1.5e300 -Infinity \"\" 2e23 2.82879384806159e17"
                                .split(" ")),
                csvCells(
                        0.0,
                        -0.0,
                        -3.0,
                        0.1,
                        1e-5,
                        -2.5e-4,
                        1e-6,
                        12345678.5,
                        6e7,
                        1e16,
                        -1.5e300,
                        -1 / 0.0,
                        Double.NaN,
                        2e23,
                        2.82879384806159e17));
    }

    @Test
    void everyNumberReadsBackAndIsNoLongerThanItMustBe() {
        SplittableRandom random = new SplittableRandom(1);
        Object[] numbers = IntStream.range(0, 20_000)
                .mapToDouble(i -> i % 4 == 0
                        ? Double.longBitsToDouble(random.nextLong())
                        : random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-9, 20)))
                .filter(Double::isFinite)
                .boxed()
                .toArray();
        List<String> cells = csvCells(numbers);
        for (int i = 0; i < numbers.length; i++) {
            assertEquals(numbers[i], Double.parseDouble(cells.get(i)));
            assertTrue(
                    cells.get(i).length() <= Numbers.exact((Double) numbers[i]).length(), cells.get(i));
        }
    }

    @Test
    void namesCannotBecomeFormulas() {
        Object[] plain = {"S[child]", "count(arrive)", "max(I)", "-1", "+2.5e3", "-", "I - 1", "età"};
        assertEquals(List.of(plain), csvCells(plain));
        assertEquals(
                List.of("'=1+1", "'-I", "'+1+1", "'@x", "' =x", "\"'\t=x\"", "\"a;=1\"", "\"C[a,b]\"", "\"a\"\"b\""),
                csvCells("=1+1", "-I", "+1+1", "@x", " =x", "\t=x", "a;=1", "C[a,b]", "a\"b"));
        assertEquals(
                "'=A1,b\n,true\n",
                render(ReportTables.of("t", List.of("=A1", "b"), List.of(ReportTables.row(null, true))), Format.CSV));
    }

    @Test
    void csvPrintsTheChosenTableOrTheValues() {
        Rendering all = Reports.of(Gallery.report(List.of()));
        assertTrue(render(all, Format.CSV).startsWith("time,variable,"));
        assertEquals(502, render(all.table("path"), Format.CSV).lines().count());
        assertTrue(render(all.table("values"), Format.CSV).startsWith("name,value\nrmse_deterministic,17.26194236\n"));
        assertEquals(
                "name,value\nr0,2\n",
                render(Reports.of(new ReportBuilder("").value("r0", 2.0).build()), Format.CSV));
        assertTrue(assertThrows(InputException.class, () -> all.table("x"))
                .getMessage()
                .contains("comparison, path, values"));
    }

    @Test
    void jsonIsReadBackByAParser() {
        String odd = "\"\\\n\t\u0001β😀";
        Report report = new ReportBuilder("T")
                .value("a", Double.NaN)
                .value("b", -1 / 0.0)
                .table(ReportTables.of(
                        "t",
                        List.of(odd, "n", "y"),
                        List.of(ReportTables.row("1", 1e-20, true), ReportTables.row(null, 7L, false))))
                .table(ReportTables.of("none", List.of("x"), List.of()))
                .warning(odd)
                .build();
        List<String> tokens = new ArrayList<>();
        try (JsonParser parser =
                new JsonFactory().createParser(ObjectReadContext.empty(), render(Reports.of(report), Format.JSON))) {
            while (parser.nextToken() != null) {
                tokens.add((parser.currentToken() == JsonToken.VALUE_STRING ? "$" : "") + parser.getString());
            }
        }
        String wanted =
                "{ values { a null b $-Infinity } tables { t [ { ? $1 n 1e-20 y true } { ? null n 7 y false } ] none [ ] }"
                        + " warnings [ $? ] run { version $" + Report.version() + " seconds ";
        assertTrue(String.join(" ", tokens).startsWith(wanted.replace("?", odd)), tokens.toString());
    }

    @Test
    void textIsAligned() {
        Report report = new ReportBuilder("A job")
                .run("seed", 7L)
                .value("r0", 1 / 0.3)
                .value("peak_time", Double.NaN)
                .note("equations", "dS/dt = -S\n  + I")
                .table(ReportTables.of(
                        "t",
                        List.of("time", "variable", "mean"),
                        List.of(
                                ReportTables.row(2020.125, "S", 59999999.7),
                                ReportTables.row(2021.0, "a\u001bb", 0.25))))
                .build();
        assertEquals("""
                A job (seed 7)

                  r0         3.33333
                  peak_time  undefined

                equations
                  dS/dt = -S
                    + I

                t
                      time  variable         mean
                  2020.125  S         60000000
                  2021      a b              0.25
                """, render(Reports.of(report), Format.TEXT));
    }

    @Test
    void aLongTableShowsWholeTimesFromEndToEnd() {
        Table summary = ReportTables.computed(
                "summary",
                List.of("time", "variable"),
                3 * 104,
                i -> ReportTables.row((double) (i / 3), "SIR".substring(i % 3, i % 3 + 1)));
        List<String> lines = render(summary, Format.TEXT)
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
        assertTrue(lines.get(2).contains("36 of 312 rows"), lines.get(2));
        assertEquals(List.of("0 S", "0 I", "0 R", "10 S"), lines.subList(4, 8));
        assertEquals(List.of("100 R", "103 S", "103 I", "103 R"), lines.subList(lines.size() - 4, lines.size()));
        String named =
                render(ReportTables.computed("t", List.of("state"), 100, i -> ReportTables.row("s" + i)), Format.TEXT);
        assertTrue(named.contains("s17\n  ...\n  s82\n") && named.endsWith("s99\n"), named);
    }

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "HTML"})
    void aHugeTableIsReadOnlyAsFarAsItIsShown(Format format) {
        Table huge = ReportTables.computed("t", List.of("x"), 100_000_000, i -> {
            assertTrue(i < 120);
            return ReportTables.row((long) i);
        });
        assertTrue(render(huge, format).contains("of 100,000,000 rows"));
    }

    @Test
    void aWideTableGoesOnBelow() {
        List<String> columns =
                IntStream.range(0, 500).mapToObj(i -> "X[" + i + "]").toList();
        String text =
                render(ReportTables.computed("t", columns, 2, i -> Collections.nCopies(500, Math.PI)), Format.TEXT);
        assertTrue(text.contains("the first 60 of 500 columns") && text.contains("X[59]") && !text.contains("X[60]"));
        assertTrue(text.lines().allMatch(line -> line.length() <= 112), text);
    }
}
