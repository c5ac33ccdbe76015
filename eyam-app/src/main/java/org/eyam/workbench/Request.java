package org.eyam.workbench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.jr.ob.JSON;

/** A JSON object from the page. A member that is left out is empty, and one of the wrong type is refused. */
final class Request {
    static final int MEGABYTES = 4;

    private final Map<String, Object> members;

    Request(byte[] body) {
        try {
            Map<String, Object> read = JSON.std.mapFrom(body);
            members = read == null ? Map.of() : read;
        } catch (JacksonException e) {
            throw new HttpError(HttpError.BAD_REQUEST, "the request is not a JSON object");
        }
    }

    private Request(Map<?, ?> part) {
        members = new HashMap<>();
        part.forEach((name, value) -> members.put(String.valueOf(name), value));
    }

    boolean has(String name) {
        return members.get(name) != null;
    }

    Request part(String name) {
        return new Request(as(Map.class, members.getOrDefault(name, Map.of()), name));
    }

    List<Request> parts(String name) {
        List<?> items = as(List.class, members.getOrDefault(name, List.of()), name);
        return items.stream()
                .map(item -> new Request(as(Map.class, item, name)))
                .toList();
    }

    /** NaN if it is left out or null, which is how a browser writes NaN. */
    double real(String name) {
        return has(name) ? as(Number.class, members.getOrDefault(name, 0), name).doubleValue() : Double.NaN;
    }

    String text(String name) {
        return as(String.class, members.getOrDefault(name, ""), name);
    }

    long number(String name) {
        return as(Number.class, members.getOrDefault(name, 0), name).longValue();
    }

    boolean flag(String name) {
        return as(Boolean.class, members.getOrDefault(name, false), name);
    }

    List<String> texts(String name) {
        List<?> items = as(List.class, members.getOrDefault(name, List.of()), name);
        return items.stream().map(item -> as(String.class, item, name)).toList();
    }

    double[] numbers(String name) {
        List<?> items = as(List.class, members.getOrDefault(name, List.of()), name);
        return items.stream()
                .mapToDouble(item ->
                        item == null ? Double.NaN : as(Number.class, item, name).doubleValue())
                .toArray();
    }

    private static <T> T as(Class<T> type, Object value, String name) {
        if (!type.isInstance(value)) {
            throw new HttpError(HttpError.BAD_REQUEST, "the request's `" + name + "` is of the wrong type");
        }
        return type.cast(value);
    }
}
