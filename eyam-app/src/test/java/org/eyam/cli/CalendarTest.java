package org.eyam.cli;

import static org.eyam.cli.Run.eyam;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eyam.Model;
import org.eyam.Score;
import org.eyam.data.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One calendar serves a job's model, inputs, data and options. */
class CalendarTest {
    @TempDir
    Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
    }

    private static double value(Run run, String name) {
        return Double.parseDouble(run.output()
                .lines()
                .filter(line -> line.startsWith(name + ","))
                .findFirst()
                .orElseThrow()
                .split(",")[1]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--seed 1",
                "--from 2020-03-18",
                "--unit week",
                "--unit month",
                "--start 2020-01-01",
                "--start 1.1.2020"
            })
    void anInputSharesTheCalendarOfTheData(String options) throws IOException {
        file("u.csv", "date,u;2020-03-01,0;2020-03-11,1;2020-03-25,4");
        Path model = file("m.eyam", "input u = series(\"u.csv\", \"u\", step);state X = 0;observe y ~ normal(u, 1)");
        Path data = file("d.csv", "date,y;2020-03-11,1;2020-03-18,1;2020-03-25,4;2020-04-01,4");
        assertEquals(0, value(eyam("score", model, "--table values --data", data, options), "sse"));
        assertEquals(0, Score.of(Model.load(model)).data(Data.read(data)).run().number("sse"));
    }

    @Test
    void withoutACalendarLineTheDataOrTheEarliestInputGiveTimeZero() throws IOException {
        file("a.csv", "date,v;2021-01-01,1;2021-01-21,2");
        file("b.csv", "date,r,v;2021-01-11,N,10;2021-01-21,N,20;2021-01-11,S,5");
        file("d.csv", "date,X;2021-01-16,0;2021-01-17,0");
        String text =
                "input b = series(\"b.csv\", \"v\", step, where = \"r=N\");input a = series(\"a.csv\", \"v\", step);state X = 0";
        assertArrayEquals(
                new double[] {11, 22},
                eyam("simulate", file("m.eyam", text), "--times 15,25 --show a+b")
                        .column("a+b"));
        assertEquals(
                "time,a+b,date\n4,11,2021-01-20\n5,22,2021-01-21\n",
                eyam("simulate", file("m.eyam", text + ";data \"d.csv\""), "--times 4,5 --show a+b")
                        .output());
    }

    @Test
    void datesAreNumbersInTheModelAndItsOptions() throws IOException {
        Path model = file(
                "m.eyam",
                "calendar \"2020-02-24\", week;param r = 1;param day = \"2020-03-09\";state X = 0;-> X @ r;at day: r = 0.5;time 0 .. \"2020-03-23\"");
        assertEquals(3, eyam("simulate", model, "--every 4").column("X")[1], 1e-9);
        assertArrayEquals(
                new double[] {1, 2.5},
                eyam("simulate", model, "--times 2020-03-02,2020-03-16").column("X"),
                1e-9);
        assertEquals(
                2,
                eyam("simulate", model, "--set day=2020-03-02 --until 2020-03-16 --every 3")
                        .column("X")[1],
                1e-9);
        assertEquals(21, eyam("simulate", model, "--unit day --every 28").column("X")[1], 1e-9);
        assertArrayEquals(
                new double[] {2.5, 3},
                eyam("sweep", model, "--vary day=2020-03-02,2020-03-09 --measure final(X)")
                        .column("mean"),
                1e-9);
        assertTrue(eyam("exact transient", model, "--times 2020-03-02").output().endsWith(",2020-03-02\n"));
    }

    @Test
    void aDateNeedsACalendarAndQuotes() throws IOException {
        Path model = file("m.eyam", "state X = 0;at \"2020-03-09\": X = 1;time 0 .. 20");
        eyam("simulate", model).refused("m.eyam:2:4", "calendar");
        assertArrayEquals(
                new double[] {0, 1},
                eyam("simulate", model, "--start 2020-03-01 --times 7,8").column("X"));
        assertEquals(
                0,
                value(
                        eyam(
                                "score",
                                model,
                                "--table values --data",
                                file("d.csv", "date,X;2020-03-08,0;2020-03-09,1")),
                        "sse"));
        eyam("simulate sir --until 2020-03-01").refused("calendar");
        eyam("check", file("n.eyam", "state X = 0;at 2020-03-09: X = 1")).refused("quotes");
        eyam("check", file("n.eyam", "calendar \"2020-02-30\";state X = 0")).refused("not a date");
        eyam("check", file("n.eyam", "state X = 0;data \"d.csv\", unti = week")).refused("did you mean `unit`");
    }

    @Test
    void aFittedModelScoresAsItsFitDid() throws IOException {
        Path model =
                file("m.eyam", "param k = 50 in 1 .. 1000;state X = 0;go: -> X @ k;observe cases ~ poisson(count(go))");
        Path data = file(
                "d.csv", "date,r,n;2021-01-03,N,9;2021-01-10,N,709;2021-01-17,N,1399;2021-01-24,N,2119;2021-01-10,S,1");
        Path saved = Files.createDirectory(folder.resolve("out")).resolve("fitted.eyam");
        Run fit = eyam(
                "fit",
                model,
                "--estimate k --table values --unit week --from 2021-01-10 --where r=N --increments n --column cases=n --data",
                data,
                "--out",
                saved);
        assertEquals(value(fit, "log_likelihood"), value(eyam("score", saved, "--table values"), "log_likelihood"));
        assertEquals(705, Model.load(saved).value("k"), 1e-3);
        assertTrue(Files.readString(saved).contains("calendar \"2021-01-10\", week"));
    }

    @Test
    void yearsAreNotIntegratedFromYearZero() throws IOException {
        Run run = eyam(
                "score",
                file("m.eyam", "state X = 10;-> X @ 1"),
                "--table values --data",
                file("d.csv", "Year,X;1900,10;1901,11;1902,12"));
        assertEquals(0, value(run, "sse"), 1e-12);
        assertTrue(run.err().contains("starts at 1900"), run.err());
    }

    @Test
    void tablesTakeOptionsAndDefaultLabels() throws IOException {
        file("c.csv", ",0,1;0,1,2;1,3,4");
        file("v.csv", "\"\",\"V1\",\"V2\";\"1\",5,6;\"2\",7,8");
        file("p.csv", "land,age,n;Chad,old,1;Peru,OLD,20;Peru,young,30");
        Model model = Model.load(
                file(
                        "m.eyam",
                        "dim g = 1 .. 2;dim a = young, old;param C[g, g] = table(\"c.csv\");param V[a, a] = table(\"v.csv\");state N[a] = table(\"p.csv\", \"n\", where = \"land=Peru\")"));
        assertArrayEquals(
                new double[] {2, 7, 20},
                new double[] {model.value("C[1,2]"), model.value("V[old,young]"), model.value("N[old]")});
        for (String chain : List.of(
                "\"\",\"V1\",\"V2\";\"1\",0.9,0.1;\"2\",0.5,0.5",
                "0,1;0.9,0.1;0.5,0.5",
                ",WET,dry;Dry,0.1,0.9;wet,0.5,0.5")) {
            assertArrayEquals(
                    new double[] {5.0 / 6, 1.0 / 6},
                    eyam("chain", file("t.csv", chain), "--table stationary").column("probability"),
                    1e-12);
        }
    }
}
