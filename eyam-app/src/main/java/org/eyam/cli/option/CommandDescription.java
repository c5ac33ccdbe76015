package org.eyam.cli.option;

import java.util.List;
import org.eyam.internal.option.OptionDescription;

/**
 * A command as data, for its help and for the front ends that are generated from it.
 *
 * @param name the words after {@code eyam}, such as {@code fit} or {@code exact final}
 * @param examples whole command lines
 * @param options its arguments and options, in the order of its help
 * @param subcommands the forms that its first argument chooses, each with the options that apply to it
 */
public record CommandDescription(
        String name,
        String summary,
        List<String> examples,
        List<OptionDescription> options,
        List<CommandDescription> subcommands) {}
