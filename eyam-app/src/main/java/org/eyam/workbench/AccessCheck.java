package org.eyam.workbench;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Lets in the workbench's own page, and keeps out other sites and other users of the computer. */
final class AccessCheck {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self';"
            + " img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final int TOKEN_BYTES = 16;

    /** With any port, since one that is forwarded, as by {@code ssh -L}, is not the server's own. */
    private static final Pattern LOOPBACK = Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

    private final String token;

    AccessCheck() {
        byte[] secret = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(secret);
        token = HexFormat.of().formatHex(secret);
    }

    String token() {
        return token;
    }

    /** For every request. Checking the Host header stops DNS rebinding, and checking Origin cross-site requests. */
    void admit(HttpExchange exchange) {
        Headers answer = exchange.getResponseHeaders();
        answer.set("Content-Security-Policy", POLICY);
        answer.set("X-Content-Type-Options", "nosniff");
        answer.set("Referrer-Policy", "same-origin");
        answer.set("Cross-Origin-Resource-Policy", "same-origin");
        answer.set("Cross-Origin-Opener-Policy", "same-origin");
        answer.set("Cache-Control", "no-store");
        String host = header(exchange, "Host").toLowerCase(Locale.ROOT);
        if (!LOOPBACK.matcher(host).matches()) {
            throw new HttpError(HttpError.FORBIDDEN, "the workbench answers only at 127.0.0.1 or localhost");
        }
        if (exchange.getRequestHeaders().containsKey("Origin")
                && !header(exchange, "Origin").equals("http://" + host)) {
            throw new HttpError(HttpError.FORBIDDEN, "the workbench answers only its own page");
        }
    }

    /** For the API. */
    void authorise(HttpExchange exchange) {
        byte[] given = header(exchange, "Eyam-Token").getBytes(StandardCharsets.UTF_8);
        if (!MessageDigest.isEqual(given, token.getBytes(StandardCharsets.UTF_8))) {
            throw new HttpError(
                    HttpError.UNAUTHORIZED, "open the address that `eyam serve` printed when it last started");
        }
    }

    private static String header(HttpExchange exchange, String name) {
        return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()));
    }
}
