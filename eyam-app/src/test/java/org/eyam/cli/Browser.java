package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** A headless Chromium. Selenium is told where it and its driver are, so that it downloads nothing. */
final class Browser implements AutoCloseable {
    private static final int POLLS = 600;
    private static final int POLL_MILLIS = 50;

    final ChromeDriver driver;

    Browser(Path downloads) {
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
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    static boolean isInstalled() {
        return onPath("chromium").isPresent() && onPath("chromedriver").isPresent();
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

    /** The console's warnings and errors since it was last asked. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
