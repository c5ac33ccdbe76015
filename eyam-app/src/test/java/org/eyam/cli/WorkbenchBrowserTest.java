package org.eyam.cli;

import static org.eyam.cli.Client.holds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.eyam.Model;
import org.eyam.cli.command.WorkbenchCommands;
import org.eyam.data.Folder;
import org.eyam.workbench.Launch;
import org.eyam.workbench.Workbench;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page, used as a student would use it. Each test has a server, and so a browser's storage, of its own. */
class WorkbenchBrowserTest {
    /** Links that people have kept must go on opening. This one is also in CONTRIBUTING.md. */
    private static final String LINK_OF_VERSION_1 =
            "#eyam=1.eNodjEEKwjAQAL-y7FFqSTwGFJ-RQy6LXSQ0XUuz1UrJ37t6nBmYHYUmxoADP-iLHb4zfwx5m8trYRPKm5qYaaEJRriC632SqqQM0dA7lyTC-QZ3yyeISX4bKitXDDuOGFx_aR1WVs3y_MtVNBe7eoetHX85KAc";

    @TempDir
    static Path downloads;

    private static Browser page;

    @TempDir
    Path folder;

    private Workbench workbench;

    @BeforeEach
    void needsABrowser() {
        page = page == null ? Browser.chromium(downloads) : page;
    }

    @AfterEach
    void leavesTheConsoleClean() {
        if (workbench != null) {
            page.driver.get("about:blank");
            workbench.close();
            assertEquals(List.of(), page.complaints());
        }
    }

    @AfterAll
    static void quit() {
        if (page != null) {
            page.close();
        }
    }

    private void serve(Launch launch, String fragment) throws IOException {
        workbench = Workbench.start(0, launch, new WorkbenchCommands());
        page.driver.get(workbench.address() + fragment);
    }

    private void serve(String text, String fragment) throws IOException {
        serve(new Launch(null, Files.writeString(folder.resolve("mine.eyam"), text)), fragment);
    }

    private static Object plot() {
        return page.driver.executeScript("return document.querySelector('#time-plot canvas').toDataURL()");
    }

    @Test
    void keepsPeopleAndMosquitoesApart() throws Exception {
        serve(Launch.NONE, "");
        page.press("ross-macdonald");
        // Two in three people come to be infected, and 1,333 mosquitoes besides.
        page.see("#keys", "Peak of Ih in this span666.7at t");
        page.press("analyse");
        page.see(".values", "R under control");
        page.see(".results", "Sm + Im");
    }

    @Test
    void editsSlidesAndLosesNothing() throws Exception {
        serve(Launch.NONE, "");
        page.see(".hero .legend", "SIR");
        page.press("flu-1978");
        // R0 is 763 beta / gamma.
        page.see("#keys", "3.78");
        page.see(".legend", "in_bed (data)");
        Object before = plot();
        page.see("input[name=beta]", "").sendKeys(Keys.END);
        page.see("#keys", "17.3");
        assertNotEquals(before, plot());
        page.press("Add a scenario");
        page.enter("scenario.name", "pinned");
        page.enter("scenario.changes", Keys.BACK_SPACE.toString());
        page.see(".scenario-form .primary", "").click();
        page.see(".chip", "earlier values");
        page.see("input[aria-label=beta]", "").sendKeys(Keys.chord(Keys.CONTROL, "a"), "1/250", Keys.ENTER);
        page.see("#keys", "6.93pinned 17.3");
        page.choose("explore.method", "ssa");
        page.see(".caption", "95% of 1,000 runs");
        page.see("#time-plot .plot", "").sendKeys(Keys.ARROW_LEFT, "+");
        page.see(".tip", "I, 95% of runs");
        page.press("Reset zoom");
        page.press("Log scale");

        page.press("edit");
        page.see(".equations", "\\beta");
        page.see(".picture img", "");
        page.type("gamma", "gama");
        page.see(".marked-error", "gama");
        page.see("#stale", "Stale");
        page.see(".stale #time-plot canvas", "");
        page.see("#problems", "did you mean gamma?");
        page.press("Use gamma");
        page.see("#problems", "No errors");
        page.type("0.4404", "0.5");
        page.see("#keys", "6.1");

        page.driver.navigate().refresh();
        page.see("#keys", "6.1pinned 17.3");
        page.see(".caption", "95% of 1,000 runs");
        holds(page.text(), "gamma = 0.5 ");

        int port = workbench.address().getPort();
        page.driver.get("about:blank");
        workbench.close();
        workbench = Workbench.start(port, new Launch("flu-1978", null), new WorkbenchCommands());
        page.driver.get(workbench.address().toString());
        page.see("#keys", "6.1pinned 17.3");
    }

    @Test
    void fitsAnUploadAndExports() throws Exception {
        serve("param k = 1 in 0.01 .. 2  # per day\nstate X = 1000\nX -> @ k * X\ntime 0 .. 10\n", "#fit");
        StringBuilder table = new StringBuilder("date,left\n");
        for (int day = 0; day < 8; day++) {
            String date = LocalDate.of(2020, 3, 1 + day).format(DateTimeFormatter.ofPattern("dd/MM/yyyy", Locale.ROOT));
            table.append(date + "," + 1000 * Math.exp(-0.25 * day) + "\n");
        }
        page.see(".drop", "");
        page.upload(
                Files.writeString(Files.createDirectory(folder.resolve("far")).resolve("decay.csv"), table));
        page.see(".notice", "--dates");
        page.see("select.wanted", "Day first");
        page.choose("data.dates", "dmy");
        page.see("#preview", "2020-03-08");
        page.see(".matched summary", "").click();
        page.choose("data.column.X", "left");
        page.see(".fit .primary", "Fit").click();
        page.see(".fit .results td", "0.25");
        page.press("Put the estimates into the text");
        page.await("the estimate", () -> !page.text().contains("k = 1 "));
        assertEquals(0.25, Model.parse(page.text()).value("k"), 1e-5);
        holds(page.text(), "in 0.01 .. 2", "# per day");

        page.press("Download");
        page.press("Report (.html)");
        holds(
                Files.readString(page.downloaded("mine-fit.html")),
                "eyam fit mine.eyam --estimate k --data decay.csv --dates dmy");
        page.press("Download");
        page.press("estimates” (.csv)");
        holds(Files.readString(page.downloaded("mine-estimates.csv")), "parameter,estimate");
        page.press("Save");
        page.press("Model (.eyam)");
        assertEquals(page.text(), Files.readString(page.downloaded("mine.eyam")));

        page.driver.navigate().refresh();
        page.see("#preview", "2020-03-08");
        page.press("Save");
        page.press("SBML");
        Path sbml = page.downloaded("mine.xml");
        assertEquals(0.25, Model.load(sbml).value("k"), 1e-5);
        page.upload(Files.copy(sbml, folder.resolve("back.xml")));
        page.see(".model-title", "back");
        assertEquals(0.25, Model.parse(page.text()).value("k"), 1e-5);
    }

    @Test
    void putsEveryViewOnTheCalendarOfAnUpload() throws Exception {
        // Alone, the model starts on 1 November. The data start on the 13th, which leaves 14 days until the inflow
        // stops.
        Files.writeString(folder.resolve("open.csv"), "date,level\n2023-11-01,1\n2023-11-27,0\n");
        serve("""
                dim region = North, South
                param k = 1 in 0.1 .. 50
                param size[region] = [2, 1]
                input level = series("open.csv", "level", step)
                state X[region] = 0
                arrival[r in region]: -> X[r] @ k * size[r] * level
                time 0 .. 28
                observe cases[r in region] ~ poisson(count(arrival[r]) + 1)
                """, "");
        page.see("#keys", "X (total)78on 29 Nov 2023");
        page.press("fit");
        String weeks =
                "week,region,cases\n2023-W46,North,141\n2023-W46,South,71\n2023-W47,North,141\n2023-W47,South,71\n"
                        + "2023-W48,North,1\n2023-W48,South,1\n";
        page.upload(
                Files.writeString(Files.createDirectory(folder.resolve("far")).resolve("weekly.csv"), weeks));
        page.see("[name='data.cases'].wanted", "Part of a sum");
        page.see("[name='data.split'].wanted", "").sendKeys("region", Keys.ENTER);
        page.see("#preview", "2023-11-27");
        page.see("[name='fit.forecast']", "").sendKeys("2023-12-17", Keys.ENTER);
        page.see(".fit .primary", "Fit").click();
        page.see(".rest > summary", "").click();
        page.see(".fit .results details", "2023-12-11");
        page.see(".fit .results .plot", "").sendKeys(Keys.ARROW_LEFT);
        page.see(".tip", "Nov 2023 (t = ");

        page.press("explore");
        page.see("#keys", "X (total)42on 11 Dec 2023");
        page.see(".legend", "cases[South] (data)");
        page.press("fit");
        page.press("Put the estimates into the text");
        page.await("the calendar", () -> page.text().contains("calendar \"2023-11-13\""));
        assertEquals(10, Model.parse(page.text(), "mine", Folder.of(folder)).value("k"), 1e-3);
    }

    @Test
    void showsEveryViewAndCancels() throws Exception {
        serve(new Launch("sis", null), "#learn");
        page.see("#formula", "S(3) = S(2) − infection + recovery");
        page.press("Next step");
        page.see("#formula", "S(4) = S(3)");
        page.press("Phase plane");
        page.choose("plane.x", "S");
        page.see("#plane .hint", "Click anywhere");
        page.see("#plane .u-over", "").click();
        page.see("#plane .legend", "chosen orbits");
        page.press("exact");
        page.see(".results", "Error bound");
        page.press("analyse");
        page.see(".results", "Equilibria");
        page.press("sweep");
        page.see(".results summary", "41 rows");
        page.press("scenarios");
        page.see(".results", "from the baseline");
        page.press("runs");
        page.see(".results", "max(I)");
        page.see("[name='runs.runs']", "").sendKeys(Keys.chord(Keys.CONTROL, "a"), "2e9", Keys.ENTER);
        page.see(".notice", "so it waits for you");
        page.press("Run it");
        page.see(".status", "of 2,000,000,000");
        page.see(".status", " left");
        page.press("Cancel");
        page.see(".notice", "Cancelled");
    }

    @Test
    void findsAndFollowsCycles() throws Exception {
        // The normal form of a Hopf bifurcation: past mu = 0.25, a circle that is gone round in 2 pi.
        serve("""
                param mu = 1 in -1 .. 1
                state x = 2.5
                state y = 2
                let damping = (x - 2)^2 + (y - 2)^2 - (mu - 0.25)
                dx/dt = -(y - 2) - damping * (x - 2)
                dy/dt = (x - 2) - damping * (y - 2)
                time 0 .. 20
                """, "#analyse");
        page.choose("analyse.cycles", "--cycles");
        page.see(".results tr", "6.28319stable");
        page.press("sweep");
        page.choose("sweep.kind", "cycles");
        page.see(".results tr", "0.25hopf");
    }

    @Test
    void opensLinksOldAndNew() throws Exception {
        serve(Launch.NONE, LINK_OF_VERSION_1);
        page.see(".model-title", "decay");
        // 100 exp(-0.2 * 10)
        page.see("#keys", "13.53");
        assertEquals("eyam simulate decay.eyam --set k=0.2 --until 10", page.copied("Copy command"));
        String link = page.copied("Copy link");
        assertFalse(link.contains("token"));
        page.driver.get(link);
        page.see(".model-title", "decay-2");
        page.see("#keys", "13.53");
        page.driver.get(link.substring(0, link.length() - 9));
        page.see("#toasts", "damaged");
        page.driver.get(link.replace("eyam=1.", "eyam=2."));
        page.see("#toasts", "newer Eyam");
    }

    @Test
    void keepsUsersTextAsText() throws Exception {
        String name = "`<i id=stray>\\href{x}{y}$%&</i>`";
        serve(
                "# <i id=stray>title</i>\nstate N = 10 # <i id=stray>\nstate Y = 0\nN -> Y @ N\ntime 0 .. 1\n"
                        .replace("N", name),
                "");
        for (String view : List.of("explore", "edit", "learn", "analyse", "models")) {
            page.press(view);
            page.see(".legend, .results th", "<i id=stray>\\href{x}{y}$%&</i>");
            assertEquals(List.of(), page.driver.findElements(By.cssSelector("#stray, .katex a, .katex-error")), view);
        }
        // A transition without a name has its flow too: 0.1 * 10 * 0.9 * 0.9.
        page.press("learn");
        page.see("#formula", "= 8.1 − 0.81 = 7.29");
    }
}
