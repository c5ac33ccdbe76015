package org.eyam.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.error.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Parses one command's words and writes its help. Picocli is set up by calls, since annotations are slow to read. */
final class Syntax {
    private static final int HELP_WIDTH = 100;
    private static final int NAMES_WIDTH = 30;

    static {
        // Options convert their own values, so picocli need not look up its converters for dates and databases.
        System.setProperty("picocli.converters.excludes", "java.*");
    }

    private final String name;
    private final Map<Option, ArgSpec> specs = new LinkedHashMap<>();
    private final CommandSpec command = CommandSpec.create();
    private final CommandLine line;

    Syntax(String name, List<Option> options) {
        this.name = name;
        command.name("eyam " + name).interpolateVariables(false);
        for (Option option : options) {
            ArgSpec spec = spec(option);
            specs.put(option, spec);
            command.add(spec);
        }
        command.addOption(OptionSpec.builder("-h", "--help").usageHelp(true).build());
        command.parser()
                .expandAtFiles(false)
                .allowOptionsAsOptionParameters(true)
                .posixClusteredShortOptionsAllowed(false)
                .overwrittenOptionsAllowed(true)
                .unmatchedArgumentsAllowed(true);
        line = new CommandLine(command);
    }

    /** Gives the options their values, and returns false if help was asked for instead. */
    boolean parse(List<String> words) {
        CommandLine.ParseResult result;
        try {
            result = line.parseArgs(words.toArray(new String[0]));
        } catch (CommandLine.ParameterException e) {
            if (words.contains("--help")) {
                return false;
            }
            throw new InputException(explain(e));
        }
        if (result.isUsageHelpRequested()) {
            return false;
        }
        for (OptionSpec option : result.matchedOptions()) {
            for (String value : option.originalStringValues()) {
                if (value.startsWith("--") && command.optionsMap().containsKey(value)) {
                    throw new InputException(needsValue(option));
                }
            }
        }
        if (!result.unmatched().isEmpty()) {
            throw new InputException(Strays.explain(
                    result.unmatched().get(0), name, command.optionsMap().keySet()));
        }
        for (Map.Entry<Option, ArgSpec> entry : specs.entrySet()) {
            Option option = entry.getKey();
            option.fill(entry.getValue().originalStringValues());
            if (option.kind() == Option.Kind.FLAG) {
                option.fill(Boolean.TRUE.equals(entry.getValue().getValue()) ? List.of("") : List.of());
            } else if (option.kind() == Option.Kind.ARGUMENT && !option.given()) {
                throw new InputException("`eyam " + name + "` needs its " + option.name() + "; " + seeHelp());
            } else if (option.kind() == Option.Kind.ARGUMENT
                    && !option.choices().isEmpty()) {
                // If it was left out, the next argument has taken its place and would be reported missing instead.
                option.choice();
            }
        }
        return true;
    }

    String help(String summary, List<String> examples) {
        StringBuilder synopsis = new StringBuilder(command.name());
        for (Option option : specs.keySet()) {
            if (option.kind() == Option.Kind.ARGUMENT) {
                synopsis.append(' ').append(option.name());
            } else if (option.kind() == Option.Kind.OPTIONAL_ARGUMENT) {
                synopsis.append(" [").append(option.name()).append(']');
            }
        }
        command.parser().separator(" ");
        command.usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(NAMES_WIDTH)
                .sortOptions(false);
        CommandLine.Help layout =
                new CommandLine.Help(command, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
        return "Usage: " + synopsis + " [OPTIONS]\n\n" + summary + "\n\n" + layout.parameterList()
                + section("", Option.Section.JOB, layout)
                + section("\nData:\n", Option.Section.DATA, layout)
                + section("\nOutput:\n", Option.Section.OUTPUT, layout)
                + (examples.size() > 1 ? "\nExamples:" : "\nExample:")
                + "\n  " + String.join("\n  ", examples) + "\n";
    }

    private String section(String heading, Option.Section section, CommandLine.Help layout) {
        List<OptionSpec> listed = new ArrayList<>();
        specs.forEach((option, spec) -> {
            if (option.section() == section && spec instanceof OptionSpec named) {
                listed.add(named);
            }
        });
        return listed.isEmpty() ? "" : heading + layout.optionListExcludingGroups(listed);
    }

    private ArgSpec spec(Option option) {
        String help = option.help();
        return switch (option.kind()) {
            case ARGUMENT, OPTIONAL_ARGUMENT ->
                PositionalParamSpec.builder()
                        .index(Integer.toString(command.positionalParameters().size()))
                        .arity("0..1")
                        .type(String.class)
                        .paramLabel(option.label())
                        .hideParamSyntax(true)
                        .description(help)
                        .build();
            case FLAG ->
                OptionSpec.builder(option.name())
                        .type(boolean.class)
                        .arity("0")
                        .description(help)
                        .build();
            case SINGLE, REPEATABLE ->
                OptionSpec.builder(option.name())
                        .type(String[].class)
                        .arity("1")
                        .paramLabel(option.label())
                        .description(help)
                        .build();
        };
    }

    private String explain(CommandLine.ParameterException failure) {
        if (failure instanceof CommandLine.MissingParameterException missing
                && missing.getMissing().get(0) instanceof OptionSpec option) {
            return needsValue(option);
        }
        return Objects.requireNonNullElse(failure.getMessage(), "the options are wrong") + "; " + seeHelp();
    }

    private static String needsValue(OptionSpec option) {
        String typed = option.longestName();
        return "`" + typed + "` needs a value, as in `" + typed + " " + option.paramLabel() + "`";
    }

    private String seeHelp() {
        return "see `eyam " + name + " --help`";
    }
}
