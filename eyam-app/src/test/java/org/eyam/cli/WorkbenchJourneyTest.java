package org.eyam.cli;

import static org.eyam.cli.Client.holds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.eyam.Model;
import org.eyam.cli.command.WorkbenchCommands;
import org.eyam.data.Folder;
import org.eyam.workbench.Launch;
import org.eyam.workbench.Workbench;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chromium.HasCdp;

/** Longer pieces of work on the page, and that none of it is lost. */
class WorkbenchJourneyTest {
    /** Of a million, a share k falls ill each day, so 1e6 (1 - exp(-k t)) have by the time t. */
    private static final String EXPOSURE = """
            param k = 0.2 in 0.01 .. 1
            state S = 1e6
            state I = 0
            onset: S -> I @ k * S
            time 0 .. 20
            """;

    private static final String STRATA = """
            dim age = 1 .. 30
            param C[a in age, b in age] = if(a == b, 0.1, 0)
            param speed = 1 in 0 .. 2
            state X[age] = 100
            loss[a in age]: X[a] -> @ speed * X[a] * sum(b in age, C[a, b])
            time 0 .. 10
            """;

    @TempDir
    static Path downloads;

    private static Browser chromium;

    @TempDir
    Path folder;

    private Workbench workbench;

    @AfterEach
    void leavesTheConsoleClean() {
        if (chromium != null) {
            chromium.driver.get("about:blank");
        }
        if (workbench != null) {
            workbench.close();
            assertEquals(List.of(), chromium == null ? List.of() : chromium.complaints());
        }
    }

    @AfterAll
    static void quit() {
        if (chromium != null) {
            chromium.close();
        }
    }

    private static Browser chromium() {
        chromium = chromium == null ? Browser.chromium(downloads) : chromium;
        return chromium;
    }

    private Browser serve(Browser page, String text, String fragment) throws IOException {
        Path file = Files.writeString(folder.resolve("mine.eyam"), text);
        workbench = Workbench.start(0, new Launch(null, file), new WorkbenchCommands());
        page.driver.get(workbench.address() + fragment);
        return page;
    }

    /** Runs a copied command in the test's folder, and gives the figure that it draws as SVG. */
    private String drawnBy(String command) throws IOException {
        List<String> words = new ArrayList<>();
        for (String word : command.replace("'", "").replace(".png", ".svg").split(" ", -1)) {
            words.add(word.matches(".*\\.(eyam|csv|svg)") ? folder.resolve(word).toString() : word);
        }
        Run run = Run.eyam(words.subList(1, words.size()).toArray());
        assertEquals(0, run.status(), command + "\n" + run.err());
        return Files.readString(Path.of(words.get(words.size() - 1)));
    }

    @Test
    void goesFromCasesToADecisionInChromium() throws Exception {
        fromCasesToADecision(chromium());
    }

    @Test
    void goesFromCasesToADecisionInFirefox(@TempDir Path saved) throws Exception {
        try (Browser firefox = Browser.firefox(saved)) {
            fromCasesToADecision(firefox);
        }
    }

    private void fromCasesToADecision(Browser page) throws Exception {
        // Four in ten are reported, and k is 0.1.
        StringBuilder table = new StringBuilder("Report date,Total cases\n");
        for (int day = 0; day <= 12; day++) {
            table.append(LocalDate.of(2024, 2, 1 + day) + "," + Math.round(4e5 * (1 - Math.exp(-0.1 * day))) + "\n");
        }
        serve(page, EXPOSURE, "").see("#keys", "S");
        page.upload(Files.writeString(folder.resolve("reports.csv"), table));
        page.see("#observe-line", "observe Total_cases ~ negbin(count(onset), size)");
        page.choose("data.observe.reporting.Total cases", "share");
        page.choose("data.observe.noise.Total cases", "poisson");
        page.press("Write it into the text");
        page.see("#unknowns label:has(:checked)", "reported");
        holds(page.text(), "observe Total_cases ~ poisson(reported * count(onset))", "increments = \"Total cases\"");

        page.enter("fit.measure", "1/k");
        page.see(".fit .primary", "Fit").click();
        page.see("#fitted tr", "reported0.4");
        page.see("#fitted tr", "1/k10");
        page.driver.navigate().refresh();
        page.see("#fitted .results:not(.outdated) tr", "k0.1");
        page.press("Test its forecasts");
        page.see("#tested .values", "In the 95% interval1");
        page.press("Put the estimates into the text");
        page.await("the estimates", () -> !page.text().contains("k = 0.2 "));
        assertEquals(0.1, Model.parse(page.text(), "mine", Folder.of(folder)).value("k"), 1e-5);

        page.press("explore");
        page.see(".legend", "Total_cases (data)Total_cases (model)");
        page.see("#keys", "on 21 Feb 2024");
        page.press("Add a scenario");
        page.enter("scenario.name", "closure");
        page.enter("scenario.changes", "k = 0");
        page.enter("scenario.from", "2024-02-11");
        page.see(".scenario-form .primary", "").click();
        // 1e6 (exp(-1) - exp(-2)) are spared, of 1e6 (1 - exp(-2)).
        page.see("#differences tr", "closuretotal(onset)864,6");
        page.see("#differences tr", "−232,5");
        page.see("#differences tr", "−26.89");
        page.press("Put scenarios into the text");
        page.see(".chip", "closurein the text");
        holds(page.text(), "scenario closure from \"2024-02-11\": k = 0");

        page.see(".legend button", "baseline").click();
        page.press("Download");
        page.press("Figures (.svg)");
        String figure = Files.readString(page.downloaded("mine-simulate.svg"));
        holds(figure, "closure", "Total_cases (data)", "Feb");
        assertFalse(figure.contains("baseline"));
        Files.writeString(folder.resolve("mine.eyam"), page.text());
        List<String> commands = page.copied("Copy command").lines().toList();
        assertEquals(2, commands.size());
        holds(drawnBy(commands.get(0).replace("Total cases", "Total_cases")), "Total_cases", "data");
        String compared = drawnBy(commands.get(1));
        holds(compared, "closure");
        assertFalse(compared.contains("baseline"));
    }

    @Test
    void losesNothingToASecondTabOrAFileOpenedAgain() throws Exception {
        Browser page = serve(chromium(), EXPOSURE, "#explore");
        page.see(".legend button", "S").click();
        String first = page.driver.getWindowHandle();
        // This tab hears nothing of the other, as if it had been asleep.
        page.driver.executeScript(
                "return import('/js/store.js').then(({ store }) => { store.followOtherTabs = () => {}; })");
        page.driver.switchTo().newWindow(WindowType.TAB).get(workbench.address() + "#edit");
        page.see("#problems", "No errors");
        page.type("1e6", "500");
        page.see("#keys", "I490.8");
        page.driver.close();
        page.driver.switchTo().window(first);
        page.enter("k", "0.1");
        page.driver.navigate().refresh();
        // 500 (1 - exp(-2))
        page.see("#keys", "I432.3");
        page.see(".legend [aria-pressed=false]", "S");
        page.see(".model-title", "Edited in this browser");

        page.upload(folder.resolve("mine.eyam"));
        page.see("#toasts", "kept under Models as mine-2");
        assertEquals(EXPOSURE, page.text());
        page.press("models");
        page.press("mine-2");
        page.see("#keys", "I432.3");

        page.press("explore");
        page.enter("explore.show", "count(onset)");
        for (String until : List.of("2", "1000")) {
            page.enter("until", until);
            holds(
                    page.await("the command", () -> {
                        String command = page.copied("Copy command");
                        return command.contains("--until " + until) ? command : null;
                    }),
                    "--every 1 ");
        }
        page.enter("until", "2");
        // 500 (exp(-0.1) - exp(-0.2))
        page.see("#keys", "count(onset)43.05");
    }

    @Test
    void followsTheSystemsDarkMode() throws Exception {
        Browser page = serve(chromium(), EXPOSURE, "#explore");
        page.see(".legend button", "S");
        try {
            for (String scheme : List.of("dark", "light")) {
                prefer(page, scheme);
                page.await("a " + scheme + " page", () -> {
                    double paper = brightness(page, "backgroundColor");
                    double ink = brightness(page, "color");
                    return (scheme.equals("dark") ? ink - paper : paper - ink) > 150;
                });
            }
        } finally {
            prefer(page, "");
        }
    }

    private static void prefer(Browser page, String scheme) {
        ((HasCdp) page.driver)
                .executeCdpCommand(
                        "Emulation.setEmulatedMedia",
                        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** The green part of one of the page's colours, from 0 to 255. */
    private static double brightness(Browser page, String property) {
        Object colour = page.driver.executeScript("return getComputedStyle(document.body)[arguments[0]]", property);
        return Double.parseDouble(String.valueOf(colour).split(",", -1)[1]);
    }

    @Test
    void showsStrataAndEditsAMatrix() throws Exception {
        Browser page = serve(chromium(), STRATA, "");
        // 3000 / e
        page.see("#keys", "X (total)1,104");
        assertEquals(
                "speed", page.driver.findElement(By.cssSelector(".slider b")).getText());
        page.press("30 × 30");
        page.enter("C[2,3]", "0.1");
        // One stratum of the thirty now falls twice as fast.
        page.see("#keys", "X (total)1,080");
        page.press("Close");
        page.choose("explore.strata", "heat");
        page.see(".colour-bar", "X13.53100");
        page.see("#time-plot .plot", "").sendKeys("+");
        String command = page.copied("Copy command");
        holds(command, "--figure X-by-age", "--x-range 2.475..7.525");
        holds(drawnBy(command), "X by age");
        page.press("Write into the text");
        page.await("the matrix", () -> !page.text().equals(STRATA));
        assertEquals(0.1, Model.parse(page.text()).value("C[2,3]"));

        page.press("fit");
        page.see("#unknowns", "speedC (all 900)X at the start (all 30)");
        assertEquals(
                1,
                page.driver.findElements(By.cssSelector("#unknowns :checked")).size());
        page.press("sweep");
        page.see(".results h2", "speed");

        page.press("explore");
        page.driver.manage().window().setSize(new Dimension(768, 1024));
        try {
            assertTrue(page.see("#time-plot .plot", "").getSize().getHeight() > 220);
        } finally {
            page.driver.manage().window().setSize(new Dimension(1440, 1000));
        }
    }

    @Test
    void opensALinkWithAPinAndHelpsInTheEditor() throws Exception {
        String link = """
                {"name": "old", "view": "explore", "text": "TEXT", "values": {"beta": 0.5},
                 "pin": {"text": "TEXT", "values": {"beta": 0.75}}}
                """.replace(
                        "TEXT",
                        "param beta = 1\\nstate S = 99\\nstate E = 0\\nstate I = 1\\nS -> E @ beta * S * I / 100\\nE -> I @ E\\nI -> @ I / 4\\ntime 0 .. 50");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(link.getBytes(StandardCharsets.UTF_8));
        }
        Browser page = serve(
                chromium(),
                EXPOSURE,
                "#eyam=1." + Base64.getUrlEncoder().withoutPadding().encodeToString(packed.toByteArray()));
        // R0 is 4 beta.
        page.see("#keys", "2pinned 3");
        page.see("#keys", "Peak of E + I");
        page.see(".caption", "Dashed: pinned");
        page.driver.get(page.copied("Copy link"));
        page.see(".model-title", "old-2");
        page.see("#keys", "2pinned 3");

        page.press("edit");
        page.type("@ E", "@ be");
        page.see(".CodeMirror-hint-active", "beta");
        page.driver.switchTo().activeElement().sendKeys(Keys.ENTER);
        holds(page.text(), "E -> I @ beta\n");
        page.see(".syntax summary", "").click();
        page.see(".syntax td", "observe cases ~");
        page.driver.get(page.see(".syntax a", "The whole language").getDomProperty("href"));
        page.see("h2#strata", "Strata");
        page.see("#contents a", "Reading data").click();
        page.see("h1", "Data files");
    }
}
