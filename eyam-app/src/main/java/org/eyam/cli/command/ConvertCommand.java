package org.eyam.cli.command;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.eyam.Model;
import org.eyam.SbmlExport;
import org.eyam.cli.common.Command;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.InputException;
import org.eyam.internal.disk.WholeFile;

/** {@code eyam convert}. */
final class ConvertCommand extends Command {
    private final ModelArgument model = new ModelArgument(this);
    private final Option out =
            option(Options.OUT.withHelp("The file to write. Its extension is eyam, or xml or sbml for SBML."));

    ConvertCommand() {
        super(
                "Convert a model to or from SBML.",
                "eyam convert sir --out sir.xml",
                "eyam convert published.xml --out published.eyam");
    }

    @Override
    public List<Path> outputs() {
        return out.texts().stream().map(out::path).toList();
    }

    @Override
    public void run(List<String> words, Terminal terminal) {
        if (outputs().isEmpty()) {
            throw new InputException(
                    "say what to write: `--out FILE.xml` for SBML, or `--out FILE.eyam` for the model's text");
        }
        boolean exporting = false;
        for (Path file : outputs()) {
            exporting |= isSbml(file);
            WholeFile.check(file);
        }
        Model loaded = model.load();
        SbmlExport export = exporting ? SbmlExport.of(loaded) : null;
        for (Path file : outputs()) {
            byte[] text =
                    (export != null && isSbml(file) ? export.xml() : loaded.text()).getBytes(StandardCharsets.UTF_8);
            WholeFile.write(file, stream -> stream.write(text));
        }
        if (export != null) {
            export.warnings().forEach(warning -> terminal.printError("warning: " + warning));
        }
    }

    private static boolean isSbml(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".xml") && !name.endsWith(".sbml") && !name.endsWith(".eyam")) {
            throw new InputException(
                    "cannot tell what to write to `" + file + "`; end its name in .eyam, or in .xml for SBML");
        }
        return !name.endsWith(".eyam");
    }
}
