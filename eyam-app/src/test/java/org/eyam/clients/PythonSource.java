package org.eyam.clients;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eyam.cli.worker.OptionWords;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Kind;

/** Writes the Python package's functions, in the layout that its formatter keeps. */
final class PythonSource {
    private static final String HEAD = """
            \"""Eyam's commands as functions. ClientsTest writes this file from the description of the options.\"""

            from __future__ import annotations

            import subprocess
            from typing import Any, Literal, TypeAlias

            import eyam
            from eyam import _jobs
            from eyam._arguments import Assignments, Count, File, Files, Number, Pairs, Table, Texts, Value, Values
            """;

    /** The name of the type of each set of choices. */
    private final Map<List<String>, String> choices = new LinkedHashMap<>();

    private PythonSource() {}

    static Map<String, String> files() {
        return Map.of("python/src/eyam/_commands.py", new PythonSource().text());
    }

    private String text() {
        StringBuilder methods = new StringBuilder("\n\nclass ModelCommands:\n    _model: dict[str, Any]\n");
        StringBuilder functions = new StringBuilder();
        for (ClientFunction function : ClientFunction.all()) {
            if (function.takesModel()) {
                methods.append('\n').append(indented(command(function, true)));
            }
            if (function.standsAlone()) {
                functions.append("\n\n").append(command(function, false));
            }
        }
        List<OptionDescription> outputs = ClientFunction.outputOptions();
        List<OptionDescription> drawn = outputs.stream()
                .filter(option -> !option.name().equals("--table"))
                .toList();
        String reports = """


                class ReportOutputs:
                    def _save(self, given: dict[str, Any]) -> None:
                        raise NotImplementedError

                    def _plot(self, given: dict[str, Any]) -> eyam.Picture:
                        raise NotImplementedError

                """
                + indented(function(
                        "save",
                        "Write a file, whole or not at all, in the format that its extension names.",
                        "    self,\n    path: File,\n",
                        List.of(),
                        outputs,
                        "None",
                        "self._save(dict(locals()))"))
                + "\n"
                + indented(function(
                        "plot",
                        "Draw the figures, for Jupyter to show.",
                        "    self,\n",
                        List.of(),
                        drawn,
                        "eyam.Picture",
                        "return self._plot(dict(locals()))"));
        StringBuilder types = new StringBuilder("\n");
        choices.forEach((values, name) -> types.append(name + ": TypeAlias = Literal[\n")
                .append(values.stream().map(value -> "    \"" + value + "\",\n").collect(Collectors.joining()))
                .append("]\n"));
        return HEAD + types + methods + reports + functions;
    }

    private String command(ClientFunction function, boolean method) {
        String call = "(\"" + function.command() + "\", locals()" + (method ? ", self._model)" : ")");
        String[] ending = switch (function.command()) {
            case "convert" -> new String[] {"None", "_jobs.ask" + call};
            case "serve" -> new String[] {"subprocess.Popen[str]", "return _jobs.serve(locals())"};
            case "log-likelihood" ->
                new String[] {"float", "return float(_jobs.run" + call + ".values[\"log_likelihood\"])"};
            default -> new String[] {"eyam.Report", "return _jobs.run" + call};
        };
        List<OptionDescription> placed =
                function.placed().subList(method ? 1 : 0, function.placed().size());
        return function(
                function.name(),
                function.summary(),
                method ? "    self,\n" : "",
                placed,
                function.named(),
                ending[0],
                ending[1]);
    }

    private String function(
            String name,
            String summary,
            String leading,
            List<OptionDescription> placed,
            List<OptionDescription> named,
            String result,
            String body) {
        StringBuilder text = new StringBuilder("def " + name + "(\n" + leading);
        placed.forEach(option -> text.append(parameter(name, option)));
        text.append("    *,\n");
        named.forEach(option -> text.append(parameter(name, option)));
        text.append(") -> " + result + ":\n    \"\"\"" + summary + "\n\n    Args:\n");
        // Wrapped as for a method, which is indented further.
        Stream.concat(placed.stream(), named.stream())
                .map(option -> name(option) + ": "
                        + ClientFunction.help(option, "a mapping").replace("\\", "\\\\"))
                .forEach(help -> text.append(ClientFunction.wrapped(" ".repeat(12), " ".repeat(16), help)
                        .indent(-4)));
        return text + "    \"\"\"\n    " + body + "\n";
    }

    private String parameter(String function, OptionDescription option) {
        String optional =
                option.kind() == Kind.ARGUMENT ? "" : option.kind() == Kind.FLAG ? " = False" : " | None = None";
        return "    " + name(option) + ": " + type(function, option) + optional + ",\n";
    }

    private static String name(OptionDescription option) {
        String name = OptionWords.argument(option);
        return name.equals("from") ? name + "_" : name;
    }

    private String type(String function, OptionDescription option) {
        boolean several = option.kind() == Kind.REPEATABLE;
        return switch (option.type()) {
            case BOOLEAN -> "bool";
            case INTEGER -> "Count";
            case NUMBER -> "Number";
            case DATE, TIME, TIME_OR_SPAN -> "Value";
            case TIMES -> "Values";
            case NAMES -> "Texts";
            case EXPRESSION -> several ? "Texts" : "str";
            case ASSIGNMENT -> "Assignments";
            case TEXT_PAIR, GRID_AXIS, CHOICE_BY_COLUMN -> "Pairs";
            case MODEL -> "File";
            case TABLE, MODEL_OR_TABLE -> "Table";
            case OUTPUT_PATH -> several ? "Files" : "File";
            case CHOICE -> choice(function, option);
            case TEXT ->
                OptionWords.takesTable(option)
                        ? "Table | eyam.Report"
                        : several || OptionWords.takesList(option) || OptionWords.takesRange(option)
                                ? "Values"
                                : "Value";
        };
    }

    private String choice(String function, OptionDescription option) {
        String name = "_" + capitalised(name(option));
        return choices.computeIfAbsent(
                option.allowed(),
                unseen -> choices.containsValue(name) ? "_" + capitalised(function) + name.substring(1) : name);
    }

    private static String capitalised(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private static String indented(String text) {
        return text.replaceAll("(?m)^(?=.)", "    ");
    }
}
