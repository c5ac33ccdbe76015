package org.eyam.cli.worker;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.jr.ob.JSON;

/** A JSON object of a request. A member that is left out reads as empty. */
record WorkerRequest(Map<String, @Nullable Object> members) {
    /** A table is one text, and its reader has limits of its own. */
    private static final JSON READER = JSON.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .build();

    static WorkerRequest parse(String json) {
        try {
            return of(READER.anyFrom(json), "the request");
        } catch (JacksonException e) {
            throw new InputException("the request is not whole JSON");
        }
    }

    static WorkerRequest of(@Nullable Object value, String what) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, member) -> members.put(String.valueOf(name), member));
        } else if (value != null) {
            throw new InputException(what + " must be a JSON object");
        }
        return new WorkerRequest(members);
    }

    boolean has(String name) {
        return members.get(name) != null;
    }

    WorkerRequest object(String name) {
        return of(members.get(name), "`" + name + "`");
    }

    String text(String name) {
        Object value = members.get(name);
        if (value != null && !(value instanceof String)) {
            throw new InputException("`" + name + "` must be a text");
        }
        return value == null ? "" : (String) value;
    }

    /** The file that a client means by a name, since its working directory is not the worker's. */
    Path resolve(String name) {
        try {
            return Path.of(text("directory")).resolve(name);
        } catch (InvalidPathException e) {
            throw new InputException("`" + name + "` cannot be the name of a file: " + e.getReason());
        }
    }

    WorkerRequest with(String name, @Nullable Object value) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(members);
        changed.put(name, value);
        return new WorkerRequest(changed);
    }
}
