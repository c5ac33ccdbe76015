package org.eyam.workbench;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A running server, on loopback. */
public final class Workbench implements AutoCloseable {
    static {
        // Otherwise each small answer waits 40 ms for the browser to acknowledge the one before.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AccessCheck access;
    private final Api api;
    private final CommandRunner commands;

    private Workbench(HttpServer server, Launch launch, CommandRunner commands) {
        this.server = server;
        access = new AccessCheck();
        api = new Api(launch, commands);
        this.commands = commands;
    }

    /**
     * @param port 0 for any that is free
     * @throws java.net.BindException if the port is taken or forbidden
     */
    public static Workbench start(int port, Launch launch, CommandRunner commands) throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        Workbench workbench =
                new Workbench(HttpServer.create(new InetSocketAddress(loopback, port), 0), launch, commands);
        workbench.server.setExecutor(workbench.threads);
        workbench.server.createContext("/", workbench::answer);
        ServerThreads.start(workbench.server::start);
        return workbench;
    }

    /** The address to open, with this launch's token. */
    public URI address() {
        InetSocketAddress bound = server.getAddress();
        return URI.create(
                "http://" + bound.getAddress().getHostAddress() + ":" + bound.getPort() + "/?token=" + access.token());
    }

    /** Stops listening, and cancels every job. */
    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                access.admit(exchange);
                String path = exchange.getRequestURI().getPath();
                if (path.startsWith("/api/")) {
                    access.authorise(exchange);
                    Http.require(exchange, "POST");
                    api.answer(path.substring("/api/".length()), exchange);
                } else {
                    Http.require(exchange, "GET", "HEAD");
                    Assets.send(path, commands, exchange);
                }
            } catch (HttpError refusal) {
                byte[] message = String.valueOf(refusal.getMessage()).getBytes(StandardCharsets.UTF_8);
                Http.send(exchange, refusal.status, "text/plain; charset=utf-8", message);
            }
        }
    }
}
