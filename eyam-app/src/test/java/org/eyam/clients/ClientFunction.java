package org.eyam.clients;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eyam.cli.command.Commands;
import org.eyam.cli.option.CommandDescription;
import org.eyam.cli.worker.LogLikelihoodCommand;
import org.eyam.cli.worker.OptionWords;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Kind;
import org.eyam.internal.option.OptionDescription.Section;
import org.eyam.internal.option.ValueType;

/**
 * A command as a function of the Python and R packages.
 *
 * @param placed the arguments that may be given by their place, the model first
 * @param named those that must be given by name, so that later releases can add to them
 */
record ClientFunction(String command, String summary, List<OptionDescription> placed, List<OptionDescription> named) {
    static List<ClientFunction> all() {
        CommandDescription likelihood = new LogLikelihoodCommand().describe(LogLikelihoodCommand.NAME);
        return Stream.concat(Commands.all().stream(), Stream.of(likelihood))
                .map(ClientFunction::of)
                .toList();
    }

    /** The options that choose what a file or a picture shows. */
    static List<OptionDescription> outputOptions() {
        return Commands.named("simulate").describe("simulate").options().stream()
                .filter(option -> option.section() == Section.OUTPUT)
                .filter(option -> !List.of("--format", "--out", "--out-folder").contains(option.name()))
                .toList();
    }

    private static ClientFunction of(CommandDescription command) {
        boolean likelihood = command.name().equals(LogLikelihoodCommand.NAME);
        List<OptionDescription> placed = new ArrayList<>();
        List<OptionDescription> named = new ArrayList<>();
        for (OptionDescription option : command.options()) {
            if (option.positional() || likelihood && option.name().equals("--set")) {
                placed.add(option);
            } else if (!likelihood || option.section() != Section.OUTPUT) {
                named.add(option);
            }
        }
        placed.sort(Comparator.comparing(option -> option.type() != ValueType.MODEL));
        named.sort(Comparator.comparing(OptionDescription::section));
        return new ClientFunction(command.name(), command.summary(), placed, named);
    }

    String name() {
        return command.replace('-', '_');
    }

    /** Whether the first argument is a model, or may be one. */
    boolean takesModel() {
        OptionDescription first = placed.get(0);
        return first.kind() == Kind.ARGUMENT
                && (first.type() == ValueType.MODEL || first.type() == ValueType.MODEL_OR_TABLE);
    }

    /** Whether it is of use without a loaded model. */
    boolean standsAlone() {
        return !takesModel() || placed.get(0).type() == ValueType.MODEL_OR_TABLE;
    }

    /**
     * The help, with options spelt as arguments.
     *
     * @param mapping what the language calls values with names
     */
    static String help(OptionDescription option, String mapping) {
        if (option.name().equals("--format")) {
            return "Print the report as the command would, as text, csv or json.";
        }
        String help = Pattern.compile("--([a-z][a-z-]*)")
                .matcher(option.fullHelp().replace(" Repeatable.", ""))
                .replaceAll(found -> "`" + found.group(1).replace('-', '_') + "`");
        if (!option.choices().isEmpty() && option.label().contains("|")) {
            help += " Choices: " + String.join(", ", option.allowed()) + ".";
        }
        return help
                + switch (option.type()) {
                    case ASSIGNMENT, TEXT_PAIR, GRID_AXIS ->
                        " Give " + mapping + ", or texts such as " + option.label() + ".";
                    default ->
                        OptionWords.takesTable(option)
                                ? " A data frame may stand for the file."
                                : OptionWords.takesRange(option)
                                        ? " Give its two ends."
                                        : option.kind() == Kind.REPEATABLE || OptionWords.takesList(option)
                                                ? " Give one or several."
                                                : "";
                };
    }

    /** Lines of at most 120 characters, the first after one indent and the others after another. */
    static String wrapped(String first, String others, String text) {
        StringBuilder lines = new StringBuilder();
        StringBuilder line = new StringBuilder(first);
        String space = "";
        for (String word : text.split(" ")) {
            if (line.length() + space.length() + word.length() > 120) {
                lines.append(line).append('\n');
                line = new StringBuilder(others);
                space = "";
            }
            line.append(space).append(word);
            space = " ";
        }
        return lines.append(line).append('\n').toString();
    }
}
