package org.eyam.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ServerThreadsTest {
    /** A server hands a request to its executor on its own thread, which is where this error strikes. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aServerAnswersAfterItsOwnThreadHasRunOutOfMemory() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        CountDownLatch struck = new CountDownLatch(1);
        server.setExecutor(task -> {
            if (struck.getCount() > 0) {
                struck.countDown();
                throw new OutOfMemoryError();
            }
            task.run();
        });
        ServerThreads.start(server::start);
        try (Socket lost = ask(server)) {
            struck.await();
            lost.shutdownOutput();
            try (Socket next = ask(server)) {
                assertEquals(
                        "HTTP/1.1 404", new String(next.getInputStream().readNBytes(12), StandardCharsets.US_ASCII));
            }
        } finally {
            server.stop(0);
        }
    }

    private static Socket ask(HttpServer server) throws IOException {
        Socket socket =
                new Socket(server.getAddress().getAddress(), server.getAddress().getPort());
        socket.getOutputStream().write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
        return socket;
    }
}
