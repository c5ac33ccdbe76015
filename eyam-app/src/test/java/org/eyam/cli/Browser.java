package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Capabilities;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;

/** A headless Chromium or Firefox. Selenium is told where it and its driver are, so that it downloads nothing. */
final class Browser implements AutoCloseable {
    private static final int POLLS = 2400;
    private static final int POLL_MILLIS = 50;

    private static final String EDITOR = "document.querySelector('.CodeMirror').CodeMirror";

    final RemoteWebDriver driver;
    private final Path downloads;
    private final Runnable stopDriver;

    private Browser(RemoteWebDriver driver, Path downloads, Runnable stopDriver) {
        this.driver = driver;
        this.downloads = downloads;
        this.stopDriver = stopDriver;
    }

    /** Skips the test if Firefox or its driver is missing. */
    static Browser firefox(Path downloads) throws IOException {
        Optional<File> program = onPath("firefox-esr").or(() -> onPath("firefox"));
        require(program.isPresent() && onPath("geckodriver").isPresent(), "firefox and geckodriver");
        Process gecko = new ProcessBuilder(
                        onPath("geckodriver").orElseThrow().toString(),
                        "--port",
                        "0",
                        "--websocket-port",
                        "0",
                        "--log",
                        "info")
                .redirectErrorStream(true)
                .start();
        try {
            BufferedReader said = gecko.inputReader(StandardCharsets.UTF_8);
            String listening = String.valueOf(said.readLine());
            // A full pipe would stop the browser.
            Thread drain = new Thread(() -> said.lines().forEach(line -> {}));
            drain.setDaemon(true);
            drain.setUncaughtExceptionHandler((thread, closed) -> {});
            drain.start();
            Map<String, Object> options = Map.of(
                    "binary", program.orElseThrow().toString(),
                    "args", List.of("-headless", "--width=1440", "--height=1000"),
                    "prefs",
                            Map.of(
                                    "browser.download.folderList",
                                    2,
                                    "browser.download.dir",
                                    downloads.toString(),
                                    "browser.download.alwaysOpenPanel",
                                    false));
            URL address = URI.create("http://" + listening.substring(listening.lastIndexOf(' ') + 1))
                    .toURL();
            Capabilities wanted = new ImmutableCapabilities("browserName", "firefox", "moz:firefoxOptions", options);
            return new Browser(new RemoteWebDriver(address, wanted, false), downloads, gecko::destroy);
        } catch (IOException | RuntimeException e) {
            gecko.destroy();
            throw e;
        }
    }

    /** Skips the test if Chromium or its driver is missing. */
    static Browser chromium(Path downloads) {
        require(onPath("chromium").isPresent() && onPath("chromedriver").isPresent(), "chromium and chromedriver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").orElseThrow())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments(
                        "--disable-background-networking", "--disable-component-update", "--window-size=1440,1000")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        ChromeDriver driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
        return new Browser(driver, downloads, () -> {});
    }

    private static void require(boolean installed, String programs) {
        String reason = programs + " are not both on the PATH";
        if (!installed) {
            System.err.println("Skipping a browser test: " + reason + ".");
        }
        assumeTrue(installed, reason);
    }

    private static Optional<File> onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    /** Waits for something to be neither null nor false. */
    <T> T await(String what, Callable<T> probe) throws Exception {
        for (int poll = 0; poll < POLLS; poll++) {
            T found = probe.call();
            if (found != null && !Boolean.FALSE.equals(found)) {
                return found;
            }
            Thread.sleep(POLL_MILLIS);
        }
        return fail("waited in vain for " + what + "\n" + complaints() + "\n"
                + driver.findElement(By.tagName("body")).getText());
    }

    /** The first visible element of a kind that holds a text, once there is one. */
    WebElement see(String selector, String text) throws Exception {
        return (WebElement) await(
                selector + " with " + text,
                () -> driver.executeScript(
                        "return [...document.querySelectorAll(arguments[0])].find((e) =>"
                                + " e.checkVisibility() && !e.disabled && e.textContent.includes(arguments[1]))",
                        selector,
                        text));
    }

    void press(String label) throws Exception {
        WebElement button = see("button, nav a", label);
        driver.executeScript("arguments[0].scrollIntoView({ block: 'center', behavior: 'instant' })", button);
        button.click();
    }

    void choose(String field, String value) throws Exception {
        see("[name='" + field + "']:has([value='" + value + "'])", "")
                .findElement(By.cssSelector("[value='" + value + "']"))
                .click();
    }

    /** Types over what a field holds. */
    void enter(String field, String typed) throws Exception {
        WebElement input = see("input[name='" + field + "'], input[aria-label='" + field + "']", "");
        driver.executeScript(
                "arguments[0].scrollIntoView({ block: 'center' }); arguments[0].focus(); arguments[0].select()", input);
        new Actions(driver).sendKeys(typed + Keys.TAB).perform();
    }

    /** The model's text. */
    String text() {
        return (String) driver.executeScript("return " + EDITOR + ".getValue()");
    }

    /** Selects a part of the model's text, and types over it. */
    void type(String over, String typed) {
        driver.executeScript(
                "const code = " + EDITOR + ", at = code.getValue().lastIndexOf(arguments[0]); code.focus();"
                        + " code.setSelection(code.posFromIndex(at), code.posFromIndex(at + arguments[0].length))",
                over);
        new Actions(driver).sendKeys(typed).perform();
    }

    void upload(Path file) {
        driver.findElement(By.id("files")).sendKeys(file.toString());
    }

    Path downloaded(String name) throws Exception {
        Path file = downloads.resolve(name);
        await(name, () -> Files.exists(file) && Files.size(file) > 0);
        return file;
    }

    /** What a button puts on the clipboard. */
    String copied(String label) throws Exception {
        driver.executeScript(
                "window.copied = null; navigator.clipboard.writeText = async (text) => { window.copied = text; }");
        press(label);
        return (String) await("the clipboard", () -> driver.executeScript("return window.copied"));
    }

    /** The console's warnings and errors since it was last asked. Firefox's driver does not tell them. */
    List<String> complaints() {
        if (!(driver instanceof ChromeDriver)) {
            return List.of();
        }
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            stopDriver.run();
        }
    }
}
