package org.eyam.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eyam.cli.command.Commands;
import org.eyam.cli.terminal.ErrorMessages;
import org.eyam.cli.terminal.Terminal;
import org.eyam.cli.worker.Worker;
import org.eyam.report.Report;

/** The entry point of the {@code eyam} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // The Windows launcher cannot tell a console from a pipe, and leaves that to Java.
        boolean console = Boolean.getBoolean("eyam.terminal.ask") && hasConsole();
        // System.out would hide a closed pipe, and System.err writes in the locale's encoding.
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("eyam.terminal.out") || console,
                Boolean.getBoolean("eyam.terminal.err") || console,
                "1".equals(System.getenv("EYAM_DEBUG")));
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            int status = ErrorMessages.FAILED;
            try {
                status = ErrorMessages.print(failure, terminal);
            } finally {
                // With no memory left even the message can fail, and a program that has lost a thread would hang.
                System.exit(status);
            }
        });
        System.exit(run(List.of(arguments), terminal));
    }

    /** Runs a command line and returns its exit status. */
    static int run(List<String> words, Terminal terminal) {
        try {
            dispatch(words, terminal);
            return 0;
        } catch (IOException | RuntimeException | Error failure) {
            return ErrorMessages.print(failure, terminal);
        }
    }

    private static void dispatch(List<String> words, Terminal terminal) throws IOException {
        String first = words.isEmpty() ? "--help" : words.get(0);
        switch (first) {
            case "--version", "-V", "version" -> terminal.print("eyam " + Report.version() + "\n");
            case "--help", "-h", "help" -> {
                if (words.size() > 1 && !words.get(1).startsWith("-")) {
                    Commands.named(words.get(1)).execute(List.of(words.get(1), "--help"), terminal, Commands::taking);
                } else {
                    terminal.print(Commands.overview());
                }
            }
            case "worker" -> Worker.run(words, terminal);
            default -> Commands.named(first).execute(words, terminal, Commands::taking);
        }
    }

    /** From Java 22 a console may be a pipe, and has a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException older) {
            return true;
        }
    }
}
