package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.eyam.cli.command.Commands;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.common.TimeOptions;
import org.eyam.cli.option.CommandDescription;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.cli.terminal.ErrorMessages;
import org.eyam.cli.terminal.ProgressLine;
import org.eyam.cli.terminal.ShellCommandLine;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.ComputationException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What all commands share: parsing, output, and the ways of failing. */
class FrameTest {
    @TempDir
    Path folder;

    /** Reports what it was given. */
    private static final class Echo extends ReportCommand {
        final Option word = option(OptionDescription.of(
                "WORD", OptionDescription.Kind.ARGUMENT, ValueType.TEXT, "WORD", "A word, 100% free."));
        final Option show = option(Options.SHOW.withValue(ValueType.NAMES, "EXPR"));
        final Option set = option(Options.SET);
        final Option runs = option(Options.RUNS);
        final Option data = option(Options.DATA);
        final Option paths = option(Options.PATHS);
        final TimeOptions time = new TimeOptions(this);
        final Option seed = option(Options.SEED);
        boolean ran;

        Echo() {
            super(List.of(".eyam"), "Echoes.", "eyam trial word");
        }

        @Override
        public Report report() {
            time.check();
            if (data.given()) {
                input(data);
            }
            ReportBuilder report = new ReportBuilder("Echo")
                    .value("word", word.text())
                    .value("show", "is " + show.list())
                    .value("set", set.pairs().toString())
                    .value("runs", runs.given() ? runs.count() : 1)
                    .value("paths", paths.given())
                    .value("until", time.until.given() ? time.until.number() : 0)
                    .value("times", Arrays.toString(time.times.numbers()))
                    .run("seed", seed.given() ? seed.count() : 77)
                    .warning("take care");
            ran = true;
            return report.build();
        }

        @Override
        public String ownFile(Path file) {
            return "own β";
        }
    }

    private static Run echo(Object... parts) {
        return Run.of(new Echo(), parts);
    }

    private static Run tell(Throwable failure, boolean debug) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = ErrorMessages.print(failure, new Terminal(err, new PrintStream(err), false, false, debug));
        return new Run(status, "", err.toString());
    }

    @Test
    void readsValuesOfEveryKind() {
        Run run = echo(
                "@β --show -h*I --show max(a,b),C[1,2] --set C[a,b]=x==1 --runs 5 --runs=1e6 --paths --until -1/4");
        assertEquals("""
                name,value
                word,'@β
                show,"is [-h*I, max(a,b), C[1,2]]"
                set,"[C[a,b]=x==1]"
                runs,1000000
                paths,true
                until,-0.25
                times,[]
                """, run.output());
        assertEquals("warning: take care\nseed 77 was drawn; `--seed 77` repeats this result\n", run.err());
        assertTrue(echo("w --times -1,2.5,1e2").output().contains("[-1.0, 2.5, 100.0]"));
    }

    @Test
    void aSeedIsToldOnlyWhereItWouldBeLost() {
        assertFalse(echo("w --seed 3").err().contains("seed"));
        Run text = echo("w --format text");
        assertTrue(text.output().contains("seed 77") && !text.err().contains("seed"));
        assertTrue(echo("w --seed 9007199254740993 --format json").output().contains("\"seed\": 9007199254740993"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            w --runs 1.5          | `--runs` needs a whole number, not `1.5`
            w --runs 0            | at least 1
            w --runs 1e999999999  | at most
            w --runs 1e-999999999 | a whole number
            w --runs 10,000       | without commas
            w --runs              | `--runs` needs a value
            w --runs --paths      | `--runs` needs a value
            w --until NaN         | `--until` needs a number
            w --until 1e999       | finite
            w --until 1/0         | finite
            w --until 5d          | a number
            w --until 0,5         | a point
            w --times 1,,2        | `--times` needs a list
            w --times 1 --until 2 | cannot be used with `--until`
            w --set beta          | NAME=VALUE
            w --untl=3            | did you mean `--until`?
            w more                | `more` is one word too many
            --paths               | needs its WORD
            w --format jsn        | did you mean `json`?
            w --format svg        | `--out FILE.svg`
            w --table x           | no table `x`; it has values
            """)
    void wrongOptionsAreNamed(String words, String message) {
        Run run = echo(words);
        run.refused(message);
        assertEquals("", run.out());
    }

    @Test
    void helpShowsOptionsAndAnExample() {
        String help = echo("--help").output();
        assertTrue(help.startsWith("Usage: eyam trial WORD [OPTIONS]"), help);
        assertTrue(
                help.contains("100% free") && help.contains("--until T") && help.endsWith("eyam trial word\n"), help);
        assertTrue(help.indexOf("--seed") < help.indexOf("--format"), help);
        assertEquals("eyam " + Report.version() + "\n", Run.eyam("--version").output());
        Commands.all().stream().map(CommandDescription::name).forEach(name -> {
            assertTrue(Run.eyam("--help").output().contains("  " + name + " "));
            assertTrue(Run.eyam(name, "--help").output().contains("\n  eyam " + name), name + " has no example");
        });
    }

    @Test
    void badOutputsAreRefusedBeforeTheJob() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "kept");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), data);
        Path hard = Files.createLink(folder.resolve("hard.csv"), data);
        Map<Path, String> outputs = Map.of(
                folder.resolve("a.tiff"),
                ".eyam, .csv",
                folder.resolve("no/a.csv"),
                "no folder",
                Files.createDirectory(folder.resolve("d.csv")),
                "is a folder",
                data,
                "would overwrite",
                link,
                "would overwrite",
                hard,
                "would overwrite");
        outputs.forEach((out, message) -> {
            Echo echo = new Echo();
            Run.of(echo, "w --data", data, "--out", out).refused(message);
            assertFalse(echo.ran);
        });
        assertEquals("kept", Files.readString(data));
    }

    @Test
    void writesEveryFileAndPrintsAllTheSame() throws IOException {
        Run run = echo("w --out", folder.resolve("a.CSV"), "--out", folder.resolve("a.eyam"));
        assertEquals(run.output(), Files.readString(folder.resolve("a.CSV")));
        assertEquals("own β", Files.readString(folder.resolve("a.eyam")));
    }

    @Test
    void theReproducingCommandIsQuoted() {
        assertEquals(
                "eyam fit 'my β.eyam' --set a=1 --show 'max(I)' 'it'\\''s' '' --seed 5 -- -x",
                ShellCommandLine.command(
                        List.of("fit", "my β.eyam", "--set", "a=1", "--show", "max(I)", "it's", "", "--", "-x"), 5L));
    }

    @Test
    void failuresEndInOneLine() {
        tell(new ExecutionException(new ComputationException("a rate is NaN")), false)
                .failed("error: a rate is NaN\n");
        tell(new OutOfMemoryError(), false).failed("EYAM_JAVA_OPTS=-Xmx");
        tell(new IOException("No space left on device"), false).failed("no space left");
        assertEquals(new Run(0, "", ""), tell(new IOException("Broken pipe"), false));
        Run fault = tell(new IllegalStateException("a\nb"), false);
        fault.failed("internal error", "EYAM_DEBUG=1");
        assertEquals(1, fault.err().lines().count());
        assertTrue(tell(new IllegalStateException(), true).err().contains("\tat "));
    }

    @Test
    void progressWaitsAndIsCleared() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        ProgressLine line = new ProgressLine(new Terminal(err, new PrintStream(err), true, true, false), clock::get);
        line.update("runs", 1, 4000);
        assertEquals("", err.toString());
        clock.set(1_000_000_000);
        line.update("runs", 1000, 4000);
        line.update("runs", 1001, 4000);
        line.close();
        clock.set(2_000_000_000);
        line.update("runs", 2000, 4000);
        String shown = "[#####...............] 25%  runs: 1,000 of 4,000, about 3 s left";
        assertEquals("\r" + shown + "\r" + " ".repeat(shown.length() + 2) + "\r", err.toString());
    }
}
