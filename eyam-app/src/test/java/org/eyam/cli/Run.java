package org.eyam.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eyam.cli.command.Commands;
import org.eyam.cli.common.Command;
import org.eyam.cli.terminal.ErrorMessages;
import org.eyam.cli.terminal.Terminal;

/** A command line, run in this process as if its output were piped. */
record Run(int status, String out, String err) {
    /** Whether these are printed depends on how fast the machine is. {@link ProgressLineTest} has a clock for them. */
    private static final Pattern NOTES_ON_TIME =
            Pattern.compile("(?m)^note: (this job will take|still working after) .*\\R");

    Run {
        err = NOTES_ON_TIME.matcher(err).replaceAll("");
    }

    /** A string is split at spaces; a path, or each item of a list, is one word. */
    static Run eyam(Object... parts) {
        return capture(false, terminal -> Main.run(words(parts), terminal));
    }

    /** The same on a terminal. */
    static Run onScreen(Object... parts) {
        return capture(true, terminal -> Main.run(words(parts), terminal));
    }

    /** Runs a command that is made by a test. */
    static Run of(Command command, Object... parts) {
        return capture(false, terminal -> {
            try {
                command.execute(words("trial", words(parts)), terminal, Commands::taking);
                return 0;
            } catch (IOException | RuntimeException | Error failure) {
                return ErrorMessages.print(failure, terminal);
            }
        });
    }

    /** What was printed, after checking that the command succeeded. */
    String output() {
        assertEquals(0, status, err);
        return out;
    }

    /** One column of the CSV that was printed, which must have no quoted commas. */
    double[] column(String name) {
        List<String[]> rows = output().lines().map(line -> line.split(",", -1)).toList();
        int index = List.of(rows.get(0)).indexOf(name);
        assertTrue(index >= 0, "no column " + name + " in " + List.of(rows.get(0)));
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> row[index].isEmpty() ? Double.NaN : Double.parseDouble(row[index]))
                .toArray();
    }

    /** Checks that the input was refused, with a message that holds these texts. */
    void refused(String... naming) {
        ended(2, naming);
    }

    /** Checks that the computation failed, with a message that holds these texts. */
    void failed(String... naming) {
        ended(1, naming);
    }

    private void ended(int wanted, String... naming) {
        assertEquals(wanted, status, err);
        assertFalse(err.contains("\tat "), err);
        for (String text : naming) {
            assertTrue(err.contains(text), "no \"" + text + "\" in: " + err);
        }
    }

    private static Run capture(boolean screen, Function<Terminal, Integer> command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = command.apply(
                new Terminal(out, new PrintStream(err, true, StandardCharsets.UTF_8), screen, screen, false));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static List<String> words(Object... parts) {
        List<String> words = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof String text) {
                words.addAll(List.of(text.strip().split(" +")));
            } else if (part instanceof List<?> list) {
                list.forEach(word -> words.add(word.toString()));
            } else {
                words.add(part.toString());
            }
        }
        return words;
    }
}
