package org.eyam.cli.command;

import java.util.List;
import org.eyam.Model;
import org.eyam.cli.common.Command;
import org.eyam.cli.option.CommandDescription;
import org.eyam.error.InputException;
import org.eyam.internal.text.Spelling;

/** The commands. Only the one that is asked for is loaded, which keeps the start quick. */
public final class Commands {
    private static final List<String> NAMES = List.of(
            "simulate",
            "compare",
            "exact",
            "chain",
            "analyze",
            "sweep",
            "sensitivity",
            "data",
            "score",
            "fit",
            "backtest",
            "models",
            "check",
            "convert",
            "serve");

    private Commands() {}

    static boolean has(String name) {
        return NAMES.contains(name);
    }

    public static Command named(String name) {
        if (has(name)) {
            return make(name);
        }
        if (name.equals("analyse")) {
            return make("analyze");
        }
        if (name.startsWith("-")) {
            throw new InputException("a command must come before `" + name + "`; `eyam --help` lists the commands");
        }
        if (name.contains(".") || Model.builtIns().containsKey(name)) {
            throw new InputException("a command must come before the model, as in `eyam simulate " + name + "`");
        }
        String meant = Spelling.closest(name, NAMES);
        throw new InputException("unknown command `" + name + "`; "
                + (meant == null ? "`eyam --help` lists the commands" : "did you mean `" + meant + "`?"));
    }

    /** Every command, in the order of the help. */
    public static List<CommandDescription> all() {
        return NAMES.stream().map(name -> make(name).describe(name)).toList();
    }

    /** The names of the commands that take an option. */
    public static List<String> taking(String option) {
        return all().stream()
                .filter(command ->
                        command.options().stream().anyMatch(one -> one.name().equals(option)))
                .map(CommandDescription::name)
                .toList();
    }

    public static String overview() {
        StringBuilder text = new StringBuilder("""
                Usage: eyam COMMAND MODEL [OPTIONS]

                Epidemic and population dynamics from one model text.
                MODEL is a .eyam file, an SBML file or the name of a built-in model.

                Commands:
                """);
        all().forEach(command -> text.append("  %-13s%s\n".formatted(command.name(), command.summary())));
        return text + """

                Examples:
                  eyam models
                  eyam simulate sir
                  eyam compare flu-1978 --out report.html

                `eyam COMMAND --help` shows a command's options, and `eyam --version` the version.
                """;
    }

    /** By name, since the verifier would load every class that a switch could return. */
    private static Command make(String name) {
        String type = "org.eyam.cli.command." + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
        try {
            return Class.forName(type)
                    .asSubclass(Command.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot make " + type, e);
        }
    }
}
