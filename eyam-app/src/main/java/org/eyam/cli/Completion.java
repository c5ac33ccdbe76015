package org.eyam.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eyam.Model;

/** Writes the package's completion scripts from the commands' own options. The build runs it. */
final class Completion {
    private Completion() {}

    /** Takes the folder to write to. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Files.writeString(folder.resolve("eyam.bash"), bash());
        Files.writeString(folder.resolve("_eyam"), zsh());
    }

    private static String bash() throws IOException {
        List<String> cases = new ArrayList<>();
        Commands.all().forEach((name, command) -> {
            List<String> names = new ArrayList<>();
            int place = 0;
            for (Option option : command.options()) {
                if (isNamed(option)) {
                    names.add(option.name());
                }
                if (option.kind() != Option.Kind.FLAG) {
                    String key = isNamed(option) ? option.name() : Integer.toString(++place);
                    cases.add("'%s %s') offers='%s' files=%s ;;"
                            .formatted(name, key, offers(name, option), takesFile(option)));
                }
            }
            cases.add("'%s options') offers='%s --help' ;;".formatted(name, String.join(" ", names)));
        });
        return template("completion.bash")
                .replace("@COMMANDS@", String.join(" ", Commands.all().keySet()))
                .replace("@CASES@", String.join("\n    ", cases));
    }

    private static String zsh() throws IOException {
        List<String> commands = new ArrayList<>();
        List<String> cases = new ArrayList<>();
        Commands.all().forEach((name, command) -> {
            commands.add(quoted(name + ":" + command.summary()));
            StringBuilder call = new StringBuilder(name + ") _arguments '--help[Show the help.]'");
            command.options().forEach(option -> call.append(" \\\n    ").append(quoted(zsh(name, option))));
            cases.add(call + " ;;");
        });
        return template("completion.zsh")
                .replace("@COMMANDS@", String.join("\n    ", commands))
                .replace("@CASES@", String.join("\n  ", cases));
    }

    /** An option as zsh's {@code _arguments} takes it. */
    private static String zsh(String command, Option option) {
        String words = "(" + offers(command, option) + ")";
        String action = words.equals("()")
                ? takesFile(option) ? "_files" : " "
                : takesFile(option) ? "_alternative \"models:model:" + words + "\" files:file:_files" : words;
        String value = ":" + option.label().replace(":", "\\:") + ":" + action;
        String help = "[" + option.help().replaceAll("[\\[\\]:\\\\]", "\\\\$0") + "]";
        return switch (option.kind()) {
            case ARGUMENT -> value;
            case OPTIONAL_ARGUMENT -> ":" + value;
            case SINGLE -> option.name() + help + value;
            case REPEATABLE -> "*" + option.name() + help + value;
            case FLAG -> option.name() + help;
        };
    }

    private static String offers(String command, Option option) {
        boolean model = !isNamed(option) && option.choices().isEmpty() && !command.equals("data");
        return String.join(" ", model ? Model.builtIns().keySet() : option.choices());
    }

    private static boolean takesFile(Option option) {
        return List.of("FILE", "FOLDER", "MODEL").contains(option.label());
    }

    private static boolean isNamed(Option option) {
        return option.name().startsWith("--");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    private static String template(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Completion.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
