package org.eyam.cli.command;

import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.eyam.Model;
import org.eyam.cli.common.Command;
import org.eyam.cli.common.ModelArgument;
import org.eyam.cli.option.Option;
import org.eyam.cli.option.Options;
import org.eyam.cli.terminal.ErrorMessages;
import org.eyam.cli.terminal.Terminal;
import org.eyam.error.InputException;
import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.ValueType;
import org.eyam.workbench.Launch;
import org.eyam.workbench.Workbench;

/** {@code eyam serve}. */
final class ServeCommand extends Command {
    /** A browser keeps a page's edits by its port, so each launch tries the same ones first. */
    private static final int USUAL_PORT = 1666;

    private static final int USUAL_PORTS = 10;
    private static final int LAST_PORT = 65_535;

    private final Option model = option(OptionDescription.of(
                    "MODEL", OptionDescription.Kind.OPTIONAL_ARGUMENT, ValueType.MODEL, "MODEL", "The model to open.")
            .withDefaultRule("the gallery"));
    private final Option startDate = option(ModelArgument.START);
    private final Option unit = option(ModelArgument.UNIT);
    private final Option port = option(Options.PORT.withDefaultRule("the first free one from " + USUAL_PORT));
    private final Option noBrowser = option(Options.NO_BROWSER);

    ServeCommand() {
        super("Open the workbench in a browser.", "eyam serve", "eyam serve mine.eyam --port 8080 --no-browser");
    }

    @Override
    public void run(List<String> words, Terminal terminal) throws IOException {
        try (Workbench workbench = start(launch())) {
            // Any other command ends when one of its threads fails.
            Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> ErrorMessages.print(failure, terminal));
            terminal.print(workbench.address() + "\n");
            terminal.printError("The workbench is running at that address. Ctrl-C stops it.");
            if (!noBrowser.given()) {
                browse(workbench.address(), terminal);
            }
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A file is not parsed here, since the editor is the place to mend it. */
    private Launch launch() {
        if (!model.given()) {
            return Launch.NONE;
        }
        Map<String, String> settings = new HashMap<>();
        if (startDate.given()) {
            settings.put("data.start", startDate.date().toString());
        }
        if (unit.given()) {
            settings.put("data.unit", unit.choice());
        }
        return Files.isRegularFile(model.path()) && Files.isReadable(model.path())
                ? new Launch(null, model.path(), settings)
                : new Launch(Model.load(model.text()).name(), null, settings);
    }

    private Workbench start(Launch launch) throws IOException {
        int first = port.given() ? (int) port.whole(0, LAST_PORT) : USUAL_PORT;
        int last = port.given() ? first : first + USUAL_PORTS - 1;
        for (int number = first; ; number++) {
            try {
                return Workbench.start(number, launch, new WorkbenchCommands());
            } catch (BindException e) {
                if (number == last) {
                    throw new InputException("port " + number + " is in use or not allowed; choose another with"
                            + " `--port N`, or any free one with `--port 0`");
                }
            }
        }
    }

    private static void browse(URI address, Terminal terminal) {
        String system = System.getProperty("os.name");
        List<String> command = new ArrayList<>(
                system.startsWith("Windows")
                        ? List.of("rundll32", "url.dll,FileProtocolHandler")
                        : List.of(system.startsWith("Mac") ? "open" : "xdg-open"));
        command.add(address.toString());
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            terminal.printError("No browser could be started; open the address yourself.");
        }
    }
}
