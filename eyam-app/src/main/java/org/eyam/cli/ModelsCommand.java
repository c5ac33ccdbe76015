package org.eyam.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.Model;
import org.eyam.error.InputException;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.text.Spelling;
import org.eyam.report.Report;
import org.jspecify.annotations.Nullable;

/** {@code eyam models}. */
final class ModelsCommand extends ReportCommand {
    private final Option name = optionalArgument("NAME", "The built-in model whose text to print.");

    ModelsCommand() {
        super(
                List.of(".eyam"),
                "List the built-in models, or print one's text to start from.",
                "eyam models",
                "eyam models sir --out mine.eyam");
    }

    @Override
    Report report() {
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
    @Nullable
    String plainAnswer() {
        return name.given() ? text() : null;
    }

    @Override
    String ownFile(Path file) {
        if (!name.given()) {
            throw new InputException("name the model to write, as in `eyam models sir --out mine.eyam`");
        }
        return text();
    }

    private static Report catalogue() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Map.Entry<String, String> model : Model.builtIns().entrySet()) {
            rows.add(Tables.row(model.getKey(), model.getValue()));
        }
        return new ReportBuilder("Built-in models")
                .table(Tables.of("models", List.of("name", "description"), rows))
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
