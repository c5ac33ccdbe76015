package org.eyam.clients;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.cli.worker.OptionWords;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Kind;
import org.eyam.internal.option.ValueType;

/** Writes the R package's functions, their help pages and their exports. */
final class RSource {
    private static final String WRITTEN = "ClientsTest writes this file from the description of the options.\n";
    private static final String NAMESPACE = """
            importFrom(stats, coef, confint, logLik, nobs, simulate)
            S3method(coef, eyam_fit)
            S3method(confint, eyam_fit)
            S3method(logLik, eyam_report)
            S3method(nobs, eyam_report)
            S3method(as.data.frame, eyam_report)
            S3method(plot, eyam_report)
            S3method(posterior::as_draws, eyam_fit, fit_as_draws)
            S3method(print, eyam_model)
            S3method(print, eyam_report)
            S3method(print, summary.eyam_report)
            S3method(simulate, eyam_fit)
            S3method(simulate, eyam_model)
            S3method(summary, eyam_model)
            S3method(summary, eyam_report)
            export(eyam_load)
            export(eyam_parse)
            """;

    private final Map<String, String> files = new LinkedHashMap<>();
    private final StringBuilder code = new StringBuilder("# " + WRITTEN);
    private final StringBuilder exports = new StringBuilder("# " + WRITTEN + NAMESPACE);

    private RSource() {}

    static Map<String, String> files() {
        RSource source = new RSource();
        ClientFunction.all().forEach(source::addCommand);
        source.add(
                new ClientFunction(
                        "save",
                        "Write a report or a model to a file, whole or not at all.",
                        List.of(
                                argument("X", "A report or a model."),
                                argument("PATH", "The file, whose extension names its format.")),
                        ClientFunction.outputOptions()),
                "save_file(x, path, arguments_of(environment(), ...))",
                "The path, invisibly.");
        source.files.put("r/R/commands.R", source.code.toString());
        source.files.put("r/NAMESPACE", source.exports.toString());
        return source.files;
    }

    private static OptionDescription argument(String name, String help) {
        return OptionDescription.of(name, Kind.ARGUMENT, ValueType.TEXT, name, help);
    }

    private void addCommand(ClientFunction function) {
        String given = "arguments_of(environment(), ...))";
        String call = "(\"" + function.command() + "\", " + given;
        switch (function.command()) {
            case "convert" -> add(function, "ask_job" + call + "\n  invisible(out)", "The paths, invisibly.");
            case "serve" -> add(function, "serve(" + given, "Invisibly, the process, whose \\code{$kill()} ends it.");
            case "log-likelihood" -> add(function, "run_job" + call + "$values$log_likelihood", "A number.");
            default -> add(function, "run_job" + call, "An \\link{eyam_report}.");
        }
    }

    private void add(ClientFunction function, String body, String value) {
        String name = "eyam_" + function.name();
        List<String> formals = new ArrayList<>();
        StringBuilder items = new StringBuilder();
        function.placed().forEach(option -> describe(option, formals, items));
        formals.add("...");
        items.append("\\item{...}{Not used. The arguments after it are given by their whole names.}\n");
        function.named().forEach(option -> describe(option, formals, items));
        String list = "(\n  " + String.join(",\n  ", formals) + "\n)";
        code.append("\n" + name + " <- function" + list + " {\n  " + body + "\n}\n");
        exports.append("export(" + name + ")\n");
        files.put("r/man/" + name + ".Rd", """
                %% %s\\name{%s}
                \\alias{%s}
                \\title{%s}
                \\description{%s}
                \\usage{
                %s
                }
                \\arguments{
                %s}
                \\value{%s}
                """.formatted(
                        WRITTEN,
                        name,
                        name,
                        escaped(function.summary().replaceFirst("\\.$", "")),
                        escaped(function.summary()),
                        name + list,
                        items,
                        value));
    }

    private static void describe(OptionDescription option, List<String> formals, StringBuilder items) {
        String name = OptionWords.argument(option);
        formals.add(name + (option.kind() == Kind.ARGUMENT ? "" : option.kind() == Kind.FLAG ? " = FALSE" : " = NULL"));
        String help = option.kind() == Kind.ARGUMENT && option.type() == ValueType.MODEL
                ? "A model from `eyam_load` or `eyam_parse`, or a name for `eyam_load`."
                : ClientFunction.help(option, "a named list or vector");
        items.append(ClientFunction.wrapped(
                "", "  ", "\\item{" + name + "}{" + escaped(help).replaceAll("`([^`]*)`", "\\\\code{$1}") + "}"));
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\%{}]", "\\\\$0");
    }
}
