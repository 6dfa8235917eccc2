package riffle.station;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import riffle.fieldbook.server.WebServer;
import riffle.pi.driver.Driver;

/**
 * The hotspot's port 80, to which every name on that network leads. It tells a phone's connectivity check that all is
 * well, so that the phone does not turn to its mobile data, and sends any other request to the station's page.
 *
 * <p>A check is not redirected. That would open the page in the phone's sign-in window, which is no place to keep taps
 * that have not been sent. A browser keeps those by address, so every name is sent to the same numeric one.
 *
 * @param page where the station's page listens
 */
record HotspotPortal(Path folder, InetSocketAddress page) implements Driver {
    private static final String APPLE = "<HTML><HEAD><TITLE>Success</TITLE></HEAD><BODY>Success</BODY></HTML>";

    /** What each system's check expects, by path. Android's expects no content. */
    private static final Map<String, String> ANSWERS = Map.of(
            "/generate_204", "",
            "/gen_204", "",
            "/hotspot-detect.html", APPLE,
            "/library/test/success.html", APPLE,
            "/connecttest.txt", "Microsoft Connect Test",
            "/ncsi.txt", "Microsoft NCSI",
            "/success.txt", "success\n");

    private static final int THREADS = 4;

    @Override
    public void run(Consumer<String> working) throws IOException, InterruptedException {
        Hotspot hotspot = Hotspot.read(folder);
        // Otherwise a phone that left in the middle of a request would hold a thread for good.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
        HttpServer server = HttpServer.create();
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            server.setExecutor(threads);
            server.createContext("/", this::answer);
            bind(server, hotspot.port());
            server.start();
            working.accept(hotspot.name());
            Thread.sleep(Long.MAX_VALUE);
        } finally {
            server.stop(0);
            threads.shutdownNow();
        }
    }

    private void bind(HttpServer server, int port) throws IOException {
        try {
            server.bind(new InetSocketAddress(page.getAddress(), port), 0);
        } catch (IOException e) {
            throw new IOException(
                    "phones' checks cannot be answered on port " + port + " (" + e.getMessage()
                            + "); turn off a phone's mobile data to reach the page",
                    e);
        }
    }

    private void answer(HttpExchange request) throws IOException {
        try (request) {
            String answer = ANSWERS.get(String.valueOf(request.getRequestURI().getPath()));
            request.getResponseHeaders().set("Cache-Control", "no-store");
            if (answer == null) {
                request.getResponseHeaders()
                        .set("Location", WebServer.url(request.getLocalAddress().getAddress(), page.getPort()));
                request.sendResponseHeaders(302, -1);
            } else if (answer.isEmpty() || request.getRequestMethod().equals("HEAD")) {
                request.sendResponseHeaders(answer.isEmpty() ? 204 : 200, -1);
            } else {
                request.getResponseHeaders().set("Content-Type", answer.equals(APPLE) ? "text/html" : "text/plain");
                request.sendResponseHeaders(200, answer.length());
                request.getResponseBody().write(answer.getBytes(US_ASCII));
            }
        }
    }
}
