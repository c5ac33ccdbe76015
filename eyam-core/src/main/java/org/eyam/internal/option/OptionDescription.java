package org.eyam.internal.option;

import java.util.ArrayList;
import java.util.List;

/**
 * All that is known of an option or an argument. The parser, the help, shell completion, a model's {@code data} line and the
 * workbench read it from here.
 *
 * @param name as it is typed, such as {@code --runs}; an argument's is its label
 * @param label what the help writes for its value
 * @param help whole sentences, without the default
 * @param defaultValue the value that it has if it is left out, as one would type it; empty if no one value says that
 * @param defaultRule what happens if it is left out, in words; empty if the value says it, or if nothing happens
 * @param choices the values that it allows, or none if they are not a fixed few
 * @param title the label of its field in the workbench, which refuses an option that has none
 */
public record OptionDescription(
        String name,
        Kind kind,
        ValueType type,
        String label,
        String help,
        String defaultValue,
        String defaultRule,
        List<Choice> choices,
        Section section,
        String title) {
    /** Where and how often it is given. Of a single option that is given twice, the last value counts. */
    public enum Kind {
        ARGUMENT,
        OPTIONAL_ARGUMENT,
        SINGLE,
        REPEATABLE,
        FLAG
    }

    /** The parts of a command's help, in their order. */
    public enum Section {
        JOB,
        DATA,
        OUTPUT
    }

    /** An allowed value, and what a menu calls it. */
    public record Choice(String value, String title) {}

    public static OptionDescription of(String name, Kind kind, ValueType type, String label, String help) {
        return new OptionDescription(name, kind, type, label, help, "", "", List.of(), Section.JOB, "");
    }

    public static OptionDescription single(String name, ValueType type, String label, String help) {
        return of(name, Kind.SINGLE, type, label, help);
    }

    public static OptionDescription repeatable(String name, ValueType type, String label, String help) {
        return of(name, Kind.REPEATABLE, type, label, help);
    }

    public static OptionDescription flag(String name, String help) {
        return of(name, Kind.FLAG, ValueType.BOOLEAN, "", help);
    }

    /** An option whose label lists its choices, each of which is given as {@code value=Title}. */
    public static OptionDescription oneOf(String name, String help, String... choices) {
        OptionDescription option = single(name, ValueType.CHOICE, "", help).withChoices(choices);
        return option.withValue(ValueType.CHOICE, String.join("|", option.allowed()));
    }

    /** With choices that are each given as {@code value=Title}. */
    public OptionDescription withChoices(String... titled) {
        List<Choice> all = new ArrayList<>();
        for (String choice : titled) {
            all.add(new Choice(choice.substring(0, choice.indexOf('=')), choice.substring(choice.indexOf('=') + 1)));
        }
        return new OptionDescription(
                name, kind, type, label, help, defaultValue, defaultRule, List.copyOf(all), section, title);
    }

    public OptionDescription withValue(ValueType type, String label) {
        return new OptionDescription(name, kind, type, label, help, defaultValue, defaultRule, choices, section, title);
    }

    public OptionDescription withHelp(String help) {
        return new OptionDescription(name, kind, type, label, help, defaultValue, defaultRule, choices, section, title);
    }

    public OptionDescription withDefault(String value) {
        return new OptionDescription(name, kind, type, label, help, value, "", choices, section, title);
    }

    public OptionDescription withDefaultRule(String rule) {
        return new OptionDescription(name, kind, type, label, help, "", rule, choices, section, title);
    }

    public OptionDescription in(Section section) {
        return new OptionDescription(name, kind, type, label, help, defaultValue, defaultRule, choices, section, title);
    }

    /** Lets the workbench use it, in a field of this title. */
    public OptionDescription inWorkbench(String title) {
        return new OptionDescription(name, kind, type, label, help, defaultValue, defaultRule, choices, section, title);
    }

    /** Whether it is told by its place on the command line, and not by its name. */
    public boolean positional() {
        return kind == Kind.ARGUMENT || kind == Kind.OPTIONAL_ARGUMENT;
    }

    /** The values of the choices. */
    public List<String> allowed() {
        return choices.stream().map(Choice::value).toList();
    }

    /** The help, with the choices that the label does not list and with the default. */
    public String fullHelp() {
        String otherwise = defaultValue + defaultRule;
        return help
                + (choices.isEmpty() || label.contains("|") ? "" : " Choices: " + String.join(", ", allowed()) + ".")
                + (otherwise.isEmpty() ? "" : " Default: " + otherwise + ".")
                + (kind == Kind.REPEATABLE ? " Repeatable." : "");
    }
}
