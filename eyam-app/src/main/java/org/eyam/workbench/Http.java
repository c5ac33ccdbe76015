package org.eyam.workbench;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;

/** Reads requests and sends whole answers. */
final class Http {
    static final int OK = 200;

    private Http() {}

    static void require(HttpExchange exchange, String... methods) {
        if (!List.of(methods).contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", String.join(", ", methods));
            throw new HttpError(HttpError.WRONG_METHOD, "this address takes " + methods[0]);
        }
    }

    /** The request's body, of which no more than the limit is ever held. */
    static byte[] body(HttpExchange exchange, int megabytes, String what) throws IOException {
        int limit = megabytes << 20;
        byte[] body = exchange.getRequestBody().readNBytes(limit + 1);
        if (body.length > limit) {
            throw new HttpError(
                    HttpError.TOO_LARGE,
                    what + " is larger than " + megabytes + " MB, the workbench's limit; the commands take more");
        }
        return body;
    }

    static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        boolean headersOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, headersOnly ? -1 : body.length);
        if (!headersOnly) {
            exchange.getResponseBody().write(body);
        }
    }
}
