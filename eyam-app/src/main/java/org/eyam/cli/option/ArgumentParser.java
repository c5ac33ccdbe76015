package org.eyam.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Kind;
import org.eyam.internal.option.OptionDescription.Section;
import org.eyam.internal.option.ValueType;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Parses one command's words and writes its help. Picocli is set up by calls, since annotations are slow to read. */
public final class ArgumentParser {
    private static final int HELP_WIDTH = 100;
    private static final int NAMES_WIDTH = 30;

    static {
        // Options convert their own values, so picocli need not look up its converters for dates and databases.
        System.setProperty("picocli.converters.excludes", "java.*");
    }

    private final CommandDescription described;
    private final List<ArgSpec> specs = new ArrayList<>();
    private final CommandSpec command = CommandSpec.create();
    private final CommandLine line;

    public ArgumentParser(CommandDescription described) {
        this.described = described;
        command.name("eyam " + described.name()).interpolateVariables(false);
        for (OptionDescription option : described.options()) {
            ArgSpec spec = spec(option);
            specs.add(spec);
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

    /**
     * Gives the options their values, and returns false if help was asked for instead.
     *
     * @param options in the order of the description
     * @param commandsTaking the commands that take an option, for the message about one that this command lacks
     */
    public boolean parse(List<String> words, List<Option> options, Function<String, List<String>> commandsTaking) {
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
            throw new InputException(UnknownWordHints.explain(
                    result.unmatched().get(0),
                    described.name(),
                    command.optionsMap().keySet(),
                    commandsTaking));
        }
        for (int i = 0; i < specs.size(); i++) {
            Option option = options.get(i);
            Kind kind = option.description().kind();
            option.fill(specs.get(i).originalStringValues());
            if (kind == Kind.FLAG) {
                option.fill(Boolean.TRUE.equals(specs.get(i).getValue()) ? List.of("true") : List.of());
            } else if (kind == Kind.ARGUMENT && !option.given()) {
                throw new InputException("`" + command.name() + "` needs its " + option.name() + "; " + seeHelp());
            } else if (kind == Kind.ARGUMENT && option.description().type() == ValueType.CHOICE) {
                // If it was left out, the next argument has taken its place and would be reported missing instead.
                option.choice();
            }
        }
        return true;
    }

    public String help() {
        StringBuilder synopsis = new StringBuilder(command.name());
        for (OptionDescription option : described.options()) {
            if (option.positional()) {
                synopsis.append(option.kind() == Kind.ARGUMENT ? " " + option.name() : " [" + option.name() + "]");
            }
        }
        command.parser().separator(" ");
        command.usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(NAMES_WIDTH)
                .sortOptions(false);
        CommandLine.Help layout =
                new CommandLine.Help(command, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
        return "Usage: " + synopsis + " [OPTIONS]\n\n" + described.summary() + "\n\n" + layout.parameterList()
                + section("", Section.JOB, layout)
                + section("\nData:\n", Section.DATA, layout)
                + section("\nOutput:\n", Section.OUTPUT, layout)
                + (described.examples().size() > 1 ? "\nExamples:" : "\nExample:") + "\n  "
                + String.join("\n  ", described.examples()) + "\n";
    }

    private String section(String heading, Section section, CommandLine.Help layout) {
        List<OptionSpec> listed = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            if (described.options().get(i).section() == section && specs.get(i) instanceof OptionSpec named) {
                listed.add(named);
            }
        }
        return listed.isEmpty() ? "" : heading + layout.optionListExcludingGroups(listed);
    }

    private ArgSpec spec(OptionDescription option) {
        if (option.positional()) {
            return PositionalParamSpec.builder()
                    .index(Integer.toString(command.positionalParameters().size()))
                    .arity("0..1")
                    .type(String.class)
                    .paramLabel(option.label())
                    .hideParamSyntax(true)
                    .description(option.fullHelp())
                    .build();
        }
        OptionSpec.Builder named = OptionSpec.builder(option.name()).description(option.fullHelp());
        return option.kind() == Kind.FLAG
                ? named.type(boolean.class).arity("0").build()
                : named.type(String[].class)
                        .arity("1")
                        .paramLabel(option.label())
                        .build();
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
        return "see `" + command.name() + " --help`";
    }
}
