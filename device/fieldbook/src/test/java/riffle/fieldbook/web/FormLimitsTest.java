package riffle.fieldbook.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.fieldbook.server.WebServer;
import riffle.protocol.journal.Journal;

class FormLimitsTest {
    private static final String WITH_FILES = "multipart/form-data; boundary=cut";
    private static final String END = "--cut--\r\n";

    private static Journal journal;
    private static WebServer pages;

    @BeforeAll
    static void start(@TempDir Path folder) {
        journal = Journal.open(folder, "trap", InstantSource.system());
        PlainHost host = new PlainHost(routes -> routes.post("/greedy", request -> {
            throw new OutOfMemoryError("Java heap space");
        }));
        pages = WebServer.start(journal, host, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    }

    @AfterAll
    static void stop() {
        pages.close();
        journal.close();
    }

    @Test
    void aFormOverAnyLimitIsToldTheLimits() throws IOException {
        assertTooLarge(post("/setup", "application/x-www-form-urlencoded", "note=" + "x".repeat(1_000_001)));
        assertTooLarge(post("/setup", WITH_FILES, part("name=\"note\"", "x".repeat(300_000)) + END));
        assertTooLarge(post("/import", WITH_FILES, part("name=\"note\"", "x".repeat(300_000)) + END));
        assertTooLarge(post(
                "/import", WITH_FILES, part("name=\"f\"; filename=\"a\"", "x").repeat(1001) + END));
        assertTooLarge(post("/import", WITH_FILES, "", 2L << 30));
    }

    @Test
    void aGarbledFormIsTheSendersFault() throws IOException {
        assertThat(post("/setup", WITH_FILES, "no boundary"))
                .startsWith("HTTP/1.1 400")
                .contains("cut short or garbled");
    }

    @Test
    void runningOutOfMemoryGivesAPageThatSaysWhereToLook() throws IOException {
        assertThat(post("/greedy", "text/plain", "")).startsWith("HTTP/1.1 500").contains("The cause is in its log");
    }

    private static void assertTooLarge(String answer) {
        assertThat(answer).startsWith("HTTP/1.1 413").contains("more than a page takes");
    }

    private static String part(String disposition, String content) {
        return "--cut\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + content + "\r\n";
    }

    private static String post(String path, String type, String body) throws IOException {
        return post(path, type, body, body.length());
    }

    /** By socket, since Java's client gives up on an answer that comes while it is still sending. */
    private static String post(String path, String type, String body, long length) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), pages.port())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write(("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: "
                                    + type + "\r\nContent-Length: " + length + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
