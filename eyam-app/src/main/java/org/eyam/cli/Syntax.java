package org.eyam.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.error.InputException;
import org.eyam.internal.text.Spelling;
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
        command.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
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
            throw new InputException(unexpected(result.unmatched().get(0)));
        }
        for (Map.Entry<Option, ArgSpec> entry : specs.entrySet()) {
            Option option = entry.getKey();
            option.fill(entry.getValue().originalStringValues());
            if (option.kind() == Option.Kind.FLAG) {
                option.fill(Boolean.TRUE.equals(entry.getValue().getValue()) ? List.of("") : List.of());
            } else if (option.kind() == Option.Kind.ARGUMENT && !option.given()) {
                throw new InputException("`eyam " + name + "` needs its " + option.name() + "; " + seeHelp());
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
                .sortOptions(false)
                .customSynopsis(synopsis + " [OPTIONS]")
                .description("", summary.replace("%", "%%"), "");
        return line.getUsageMessage(CommandLine.Help.Ansi.OFF) + (examples.size() > 1 ? "\nExamples:" : "\nExample:")
                + "\n  " + String.join("\n  ", examples) + "\n";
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

    private String unexpected(String word) {
        if (!word.startsWith("-")) {
            return "`" + word + "` is one word too many; put quotes around a value that has spaces, and repeat an"
                    + " option for each of its values";
        }
        String typed = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
        String meant = Spelling.closest(typed, command.optionsMap().keySet());
        return "`eyam " + name + "` has no option `" + typed + "`; "
                + (meant == null || meant.equals("-h") ? seeHelp() : "did you mean `" + meant + "`?");
    }

    private String seeHelp() {
        return "see `eyam " + name + " --help`";
    }
}
