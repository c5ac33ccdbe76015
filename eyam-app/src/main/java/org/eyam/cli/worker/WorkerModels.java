package org.eyam.cli.worker;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.Model;
import org.eyam.data.Folder;
import org.jspecify.annotations.Nullable;

/**
 * The models of the clients. A client holds all that makes its model, so a new worker serves it as well as the old: the
 * {@code text}, the {@code name}, the {@code file} from which it finds other files unless it is built in, the {@code tables}
 * that stand for some of those, and the {@code source} by which a command line would name it, if one could.
 */
final class WorkerModels {
    private static final int KEPT = 32;

    private record Compiled(Model model, List<Object> stamps) {}

    /** The least recently used comes first. Jobs on the same model share its compiled code. */
    private final Map<WorkerRequest, Compiled> kept = new LinkedHashMap<>(16, 0.75f, true);

    /** Reads a model's file or a built-in model, or checks a text. */
    WorkerReply load(WorkerRequest request) {
        Map<String, @Nullable Object> described = new LinkedHashMap<>();
        List<String> warnings = List.of();
        if (request.has("source")) {
            String source = request.text("source");
            Path file = request.resolve(source);
            boolean onDisk = Files.isRegularFile(file) || source.contains("/") || source.contains(File.separator);
            Model model = onDisk ? Model.load(file) : Model.load(source);
            described.put("text", model.text());
            described.put("name", model.name());
            described.put("file", onDisk ? file.toString() : "");
            described.put("source", onDisk ? file.toString() : source);
            // What a translation from SBML left out is not known to its text.
            warnings = onDisk && !source.endsWith(".eyam") ? model.check().warnings() : warnings;
        } else {
            String text = request.text("text");
            // SBML is kept as its translation.
            Model translated = text.stripLeading().matches("(?s)<[^-].*")
                    ? Model.parse(text, request.text("name"), folder(request.object("tables"), null))
                    : null;
            warnings = translated == null ? warnings : translated.check().warnings();
            described.put("text", translated == null ? text : translated.text());
            described.put("name", request.text("name"));
            described.put("file", request.resolve(request.text("name")).toString());
            described.put("source", "");
        }
        if (!request.object("tables").members().isEmpty()) {
            described.put("tables", request.object("tables").members());
            described.put("source", "");
        }
        get(new WorkerRequest(described));
        return new WorkerReply(Map.of("model", described, "warnings", warnings), List.of());
    }

    /** The model, which is read again if a file that it names has changed. */
    synchronized Model get(WorkerRequest described) {
        Compiled known = kept.get(described);
        if (known == null || !known.stamps().equals(stamps(known.model(), described))) {
            Model model = parse(described);
            known = new Compiled(model, stamps(model, described));
            kept.put(described, known);
            if (kept.size() > KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
        }
        return known.model();
    }

    private static Model parse(WorkerRequest described) {
        String text = described.text("text");
        if (described.text("file").isEmpty()) {
            return Model.parse(text, described.text("name"), folder(described.object("tables"), null));
        }
        Path file = described.resolve(described.text("file"));
        return Model.parse(text, file, folder(described.object("tables"), file.resolveSibling("")));
    }

    /** Tables in memory, as CSV by their names, and then the files of a directory. */
    static Folder folder(WorkerRequest tables, @Nullable Path directory) {
        return name -> {
            if (tables.has(name)) {
                return new ByteArrayInputStream(tables.text(name).getBytes(StandardCharsets.UTF_8));
            }
            if (directory == null) {
                throw new NoSuchFileException(name);
            }
            return Folder.of(directory).open(name);
        };
    }

    private static List<Object> stamps(Model model, WorkerRequest described) {
        return model.files().stream()
                .filter(file -> !file.toString().equals(described.text("file")))
                .map(Path::toFile)
                .<Object>map(file -> List.of(file.lastModified(), file.length()))
                .toList();
    }
}
