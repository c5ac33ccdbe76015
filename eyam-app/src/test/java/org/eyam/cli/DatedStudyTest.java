package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a study on dates needs: days without a row, daily rows, and estimates as dates. */
class DatedStudyTest {
    @TempDir
    Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 39, true",
        "', blank = missing', 39, false",
        "', blank = zero', 31, false",
        "', blank = \"n=zero\"', 31, false"
    })
    void daysWithoutARowAreHeldWithAWarningOrAreZero(String option, double total, boolean warned) throws IOException {
        file("d.csv", "date,n;2021-01-01,1;2021-01-02,2;2021-01-03,4;2021-01-06,8;2021-01-07,16");
        Path model = file("m.eyam", "input n = series(\"d.csv\", \"n\", step" + option + ");state V = 0;dV/dt = n");
        Run run = eyam("simulate", model, "--times 2021-01-08");
        assertEquals(total, run.column("V")[0], 1e-9);
        assertEquals(warned, run.err().contains("2021-01-04"), run.err());
    }

    @ParameterizedTest
    @CsvSource({
        "2021-01-10/2021-01-11/2021-01-13, blank = zero, 0, 3",
        "2021-01-10/2021-01-13/2021-01-18, blank = zero, 0, 3",
        "2021-01-10/2021-01-17/2021-01-24, blank = zero, 0, 21",
        "2021-01-12/2021-01-19/2021-01-26/2021-02-09, 'blank = zero, period = ending', 5, 28"
    })
    void anInputWhoseBlanksAreZeroHasNothingOutsideItsRowsPeriods(
            String dates, String options, double early, double total) throws IOException {
        file("d.csv", "date,n;" + dates.replace("/", ",1;") + ",1");
        Path model = file(
                "m.eyam",
                "calendar \"2021-01-01\";input n = series(\"d.csv\", \"n\", step, " + options
                        + ");state V = 0;dV/dt = n");
        assertArrayEquals(
                new double[] {early, total},
                eyam("simulate", model, "--times 2021-01-10,2021-06-01").column("V"),
                1e-9);
    }

    @Test
    void aStepInputMayHoldEachValueUpToItsRow() throws IOException {
        file("d.csv", "time,n;7,1;14,2;21,3");
        Path model = file("m.eyam", "input n = series(\"d.csv\", \"n\", step, period = ending);state V = 0;dV/dt = n");
        assertArrayEquals(
                new double[] {7, 21, 42},
                eyam("simulate", model, "--times 7,14,21").column("V"),
                1e-9);
    }

    /** Cases come at the rate t, so the week from day 7 k has 49 k + 24.5. */
    @ParameterizedTest
    @CsvSource({"week, 2020-W02, 2020-W03, 0, 24.5", "date, 2020-01-20, 2020-01-27, 14, 73.5"})
    void aTrajectorysCountsHaveTheDatasPeriodsAndDates(
            String heading, String one, String two, double time, double cases) throws IOException {
        Path data = file("c.csv", heading + ",cases;" + one + ",30;" + two + ",90");
        Path model = file(
                "m.eyam",
                "calendar \"2020-01-06\";param sd = 5;state C = 0;inf: -> C @ t;observe cases ~ normal(count(inf), sd)");
        Run run = eyam(
                "fit", model, "--data", data, "--estimate sd --forecast +7 --show cases --table trajectory --seed 1");
        assertArrayEquals(new double[] {time, time + 7, time + 14}, run.column("time"));
        assertArrayEquals(new double[] {cases, cases + 49, cases + 98}, run.column("mean"), 1e-6);
    }

    @Test
    void anInputsNumbersMayCountAnotherUnit() throws IOException {
        file("d.csv", "time,n;0,1;1,2;2,3");
        Path model = file(
                "m.eyam",
                "calendar \"2020-01-01\";input n = series(\"d.csv\", \"n\", step, unit = week);state V = 0;dV/dt = n");
        assertArrayEquals(
                new double[] {7, 21}, eyam("simulate", model, "--times 7,14").column("V"), 1e-9);
    }

    /** Ten a day are reported after 7, 7, 4 and 10 days. */
    @ParameterizedTest
    @CsvSource({"1, ending", "9, ending", "14, ending", "15, ending", "18, ending", "25, ending", "12, starting"})
    void aFirstValueAfterBlanksCountsThoseBeforeTheSpanToo(int from, String period) throws IOException {
        StringBuilder rows = new StringBuilder("date,cases");
        for (int day = 1; day <= 28; day++) {
            String cases = day == 7 || day == 14 ? "70" : day == 18 ? "40" : day == 28 ? "100" : "";
            rows.append(String.format(";2021-02-%02d,%s", day, cases));
        }
        Path model = file("m.eyam", "param k = 5;state X = 0;inf: -> X @ k;observe cases ~ poisson(count(inf))");
        Run run = eyam(
                "fit",
                model,
                "--data",
                file("c.csv", rows.toString()),
                String.format(
                        "--blank accumulate --estimate k --start 2021-01-01 --from 2021-02-%02d --period %s",
                        from, period));
        assertEquals(10, run.column("estimate")[0], 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "date, 2020-01-08, 2020-01-15, 2020-01-22, 2020-01-16",
        "week, 2020-W02, 2020-W03, 2020-W04, 2020-01-22",
        "time, 7, 14, 21, 15"
    })
    void aFittedModelKeepsToTheRowsThatItsFitUsed(String heading, String one, String two, String three, String until)
            throws IOException {
        Path data = file("c.csv", heading + ",cases;" + one + ",70;" + two + ",70;" + three + ",700");
        Path model = file(
                "m.eyam",
                "calendar \"2020-01-01\";param k = 5;state X = 0;inf: -> X @ k;observe cases ~ poisson(count(inf))");
        Path fitted = folder.resolve("fitted.eyam");
        eyam("fit", model, "--data", data, "--estimate k --until", until, "--out", fitted)
                .output();
        Run score = eyam("score", fitted, "--format json");
        assertTrue(score.output().contains("\"observations\": 2"), score.out());
        assertEquals("", score.err());
    }

    @Test
    void aPeriodThatRunsPastTheLastDateIsWarnedOf() throws IOException {
        Path data = file("c.csv", "month,cases;2020-01,1;2020-02,2;2020-03,3");
        assertTrue(eyam("data", data, "--to 2020-02-15").err().contains("counts on past"));
        assertEquals("", eyam("data", data, "--to 2020-02-29").err());
    }

    @Test
    void aListOfCasesMayHaveNothingButLongTimes() throws IOException {
        Path data = file("c.csv", "date;2020-03-28 12:30:00+01:00;2020-03-30 12:30:00+02:00");
        assertArrayEquals(new double[] {1, 0, 1}, eyam("data", data, "--cases").column("cases"));
    }

    @Test
    void aForecastSaysWhereItCannotGoOnAsTheDataDo() throws IOException {
        Path data = file("c.csv", "time,cases;1,;2,20;3,;4,;5,30");
        Path model = file("m.eyam", "param k = 10;state X = 0;inf: -> X @ k;observe cases ~ poisson(count(inf))");
        assertTrue(eyam("fit", model, "--data", data, "--blank accumulate --estimate k --forecast +2")
                .err()
                .contains("no regular number of rows"));
        model = file("m.eyam", "state cases = 9;-> cases @ 10");
        data = file("c.csv", "time,cases;1,20;2,50;3,60");
        assertTrue(eyam("backtest", model, "--data", data, "--method tau --origins 2 --horizon 1")
                .err()
                .contains("do not follow the data"));
    }

    @Test
    void whatIsSaidOfAColumnsBlanksHoldsUnderItsOtherName() throws IOException {
        file("d.csv", "date,n;2021-01-01,1;2021-01-02,2;2021-01-03,4;2021-01-06,8;2021-01-07,16");
        Path model = file(
                "m.eyam",
                "input u = series(\"d.csv\", \"u\", step, column = \"u=n\", blank = \"n=zero\");state V = 0;dV/dt = u");
        assertEquals(31, eyam("simulate", model, "--times 2021-01-08").column("V")[0], 1e-9);
    }

    @Test
    void rowsOnAStatedCalendarAreWholeDays() {
        assertArrayEquals(
                new double[] {0, 1, 2},
                Arrays.copyOf(eyam("simulate sir --start 2020-03-01").column("time"), 3));
        assertEquals(0.5, eyam("simulate sir").column("time")[1]);
    }

    @Test
    void anEstimatedDateIsGivenAsOne() throws IOException {
        Path model = file(
                "m.eyam",
                "calendar \"2020-03-01\";param opens = \"2020-03-02\" in 0 .. 9;state X = 0;dX/dt = if(t < opens, 0, 1);"
                        + "observe y ~ normal(X, 1)");
        Path data = file("d.csv", "date,y;2020-03-11,4.5");
        // X is 10 less the time of opening, so that is 5.5, give or take 1.96.
        String text = eyam("fit", model, "--estimate opens --format text --data", data)
                .output();
        assertTrue(
                text.contains("`opens` falls on 2020-03-06, with a 95% interval from 2020-03-04 to 2020-03-08."), text);
    }
}
