package org.eyam.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eyam.Model;
import org.eyam.cli.command.Commands;
import org.eyam.cli.option.CommandDescription;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;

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
        List<String> commands = new ArrayList<>();
        for (CommandDescription command : Commands.all()) {
            List<String> names = new ArrayList<>();
            int place = 0;
            for (OptionDescription option : command.options()) {
                if (!option.positional()) {
                    names.add(option.name());
                }
                if (option.kind() != OptionDescription.Kind.FLAG) {
                    String key = option.positional() ? Integer.toString(++place) : option.name();
                    cases.add("'%s %s') offers='%s' files=%s ;;"
                            .formatted(command.name(), key, offers(option), takesFile(option)));
                }
            }
            cases.add("'%s options') offers='%s --help' ;;".formatted(command.name(), String.join(" ", names)));
            commands.add(command.name());
        }
        return template("completion.bash")
                .replace("@COMMANDS@", String.join(" ", commands))
                .replace("@CASES@", String.join("\n    ", cases));
    }

    private static String zsh() throws IOException {
        List<String> commands = new ArrayList<>();
        List<String> cases = new ArrayList<>();
        for (CommandDescription command : Commands.all()) {
            commands.add(quoted(command.name() + ":" + command.summary()));
            StringBuilder call = new StringBuilder(command.name() + ") _arguments '--help[Show the help.]'");
            command.options().forEach(option -> call.append(" \\\n    ").append(quoted(zsh(option))));
            cases.add(call + " ;;");
        }
        return template("completion.zsh")
                .replace("@COMMANDS@", String.join("\n    ", commands))
                .replace("@CASES@", String.join("\n  ", cases));
    }

    /** An option as zsh's {@code _arguments} takes it. */
    private static String zsh(OptionDescription option) {
        String words = "(" + offers(option) + ")";
        String action = words.equals("()")
                ? takesFile(option) ? "_files" : " "
                : takesFile(option) ? "_alternative \"models:model:" + words + "\" files:file:_files" : words;
        String value = ":" + option.label().replace(":", "\\:") + ":" + action;
        String help = "[" + option.fullHelp().replaceAll("[\\[\\]:\\\\]", "\\\\$0") + "]";
        return switch (option.kind()) {
            case ARGUMENT -> value;
            case OPTIONAL_ARGUMENT -> ":" + value;
            case SINGLE -> option.name() + help + value;
            case REPEATABLE -> "*" + option.name() + help + value;
            case FLAG -> option.name() + help;
        };
    }

    private static String offers(OptionDescription option) {
        boolean model = option.type() == ValueType.MODEL || option.type() == ValueType.MODEL_OR_TABLE;
        return String.join(" ", model ? Model.builtIns().keySet() : option.allowed());
    }

    private static boolean takesFile(OptionDescription option) {
        return Set.of(ValueType.MODEL, ValueType.TABLE, ValueType.MODEL_OR_TABLE, ValueType.OUTPUT_PATH)
                .contains(option.type());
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
