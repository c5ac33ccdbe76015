package org.eyam.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.Model;
import org.eyam.cli.common.ReportCommand;
import org.eyam.cli.option.Option;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** {@code eyam models}. */
final class ModelsCommand extends ReportCommand {
    private final Option name = option(OptionDescription.of(
                    "NAME",
                    OptionDescription.Kind.OPTIONAL_ARGUMENT,
                    ValueType.CHOICE,
                    "NAME",
                    "The built-in model whose text to print.")
            .withChoices(Model.builtIns().entrySet().stream()
                    .map(model -> model.getKey() + "=" + model.getValue())
                    .toArray(String[]::new)));

    ModelsCommand() {
        super(
                List.of(".eyam"),
                "List the built-in models, or print one's text to start from.",
                "eyam models",
                "eyam models sir --out mine.eyam");
    }

    @Override
    public Report report() {
        if (!name.given()) {
            return catalogue();
        }
        String text = text();
        return new ReportBuilder(name.text())
                .value("name", name.text())
                .value("description", Model.builtIns().get(name.text()))
                .value("text", text)
                .modelText(text)
                .build();
    }

    @Override
    public @Nullable String plainAnswer() {
        return name.given() ? text() : null;
    }

    @Override
    public String ownFile(Path file) {
        if (!name.given()) {
            throw new InputException("name the model to write, as in `eyam models sir --out mine.eyam`");
        }
        return text();
    }

    private static Report catalogue() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Map.Entry<String, String> model : Model.builtIns().entrySet()) {
            rows.add(ReportTables.row(model.getKey(), model.getValue()));
        }
        return new ReportBuilder("Built-in models")
                .table(ReportTables.of("models", List.of("name", "description"), rows))
                .build();
    }

    private String text() {
        Set<String> names = Model.builtIns().keySet();
        if (!names.contains(name.text())) {
            throw new InputException(
                    "there is no built-in model `" + name.text() + "`" + Spelling.hint(name.text(), names));
        }
        return Model.load(name.text()).text();
    }
}
